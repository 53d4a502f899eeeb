using System.Globalization;
using System.Text;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

/// <summary>The standard streams of one run of the tool. Commands use these and never <see cref="Console"/>, so that tests can run them in process.</summary>
internal sealed class Terminal(Stream input, Stream output, Stream error)
{
    public Stream Input => input;

    /// <summary>Standard output, unbuffered. Flush <see cref="Out"/> before mixing the two.</summary>
    public Stream Output => output;

    /// <summary>Standard output as text. It is flushed when the command ends, so flush it before waiting for anything.</summary>
    public TextWriter Out { get; } = new PlainWriter(output);

    /// <summary>Standard error, which any thread may write to.</summary>
    public TextWriter Error { get; } = TextWriter.Synchronized(new PlainWriter(error) { AutoFlush = true });

    /// <summary>Whether a person is looking at standard output.</summary>
    public bool OutputIsTerminal { get; init; }

    /// <summary>Whether a person is looking at standard error.</summary>
    public bool ErrorIsTerminal { get; init; }

    /// <summary>Whether the command has the process to itself, and so may handle its signals.</summary>
    public bool OwnsProcess { get; private init; }

    /// <summary>
    /// How long a warning, an error or an announcement waits for its reader before the command goes on, if not for
    /// ever.
    /// </summary>
    public TimeSpan? Patience { get; set; }

    public static Terminal OfProcess() => new(Console.OpenStandardInput(), StandardOutput.Open(), Console.OpenStandardError())
    {
        OutputIsTerminal = !Console.IsOutputRedirected,
        ErrorIsTerminal = !Console.IsErrorRedirected,
        OwnsProcess = true,
    };

    /// <summary>A variable of the environment, unless it is unset or empty.</summary>
    public static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    public void Warn(string message) => Say("warning", message);

    public void Complain(string message) => Say("error", message);

    /// <summary>Puts a line on standard output that the command can do without.</summary>
    public void Announce(string line) => TryToWrite(() => output.Write(Encoding.UTF8.GetBytes($"{line}\n")));

    private void Say(string kind, string message) =>
        TryToWrite(
            () => Error.WriteLine(
                $"{(ErrorIsTerminal ? Progress.EraseLine : "")}{kind}: {SafeText.ForTerminal(message)}"));

    private void TryToWrite(Action write)
    {
        if (Patience is not { } patience)
        {
            Attempt();
            return;
        }

        var writing = new Thread(Attempt) { IsBackground = true };
        writing.Start();
        writing.Join(patience);

        void Attempt()
        {
            try
            {
                write();
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or OutputClosedException)
            {
                // There is nowhere left to say so.
            }
        }
    }

    /// <summary>Writes the same bytes on every system and in every locale.</summary>
    private sealed class PlainWriter : StreamWriter
    {
        public PlainWriter(Stream stream)
            : base(stream, new UTF8Encoding(false), 16 * 1024, leaveOpen: true) => NewLine = "\n";

        public override IFormatProvider FormatProvider => CultureInfo.InvariantCulture;
    }
}
