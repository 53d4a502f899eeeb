using System.CommandLine;
using System.Globalization;
using AuctionEngine.Server;

namespace AuctionEngine.Cli;

/// <summary>Where the server keeps its journal, and which share of the symbols it has.</summary>
internal sealed class ServeJournalFlags(Terminal terminal) : IServeFlags
{
    private readonly JournalFlags flags = new();
    private readonly Option<TimeSpan?> lease = SharedOptions.Parsed<TimeSpan?>("--lease", "SECONDS", "How long a writer on NATS may be silent before a standby takes over (by default 3)", text =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds) && seconds is >= 1 and <= 600
            ? TimeSpan.FromSeconds(seconds)
            : throw new FormatException($"'{text}' is not a number of seconds from 1 to 600."));

    public void AddTo(Verb serve)
    {
        flags.AddTo(serve);
        serve.Options.Add(lease);
    }

    public ServerOptions Apply(ParseResult parsed, ServerOptions options)
    {
        options = options with { Sequencer = options.Sequencer with { Partition = flags.Partition(parsed) } };
        var (place, length) = (flags.Place(parsed, terminal), parsed.GetValue(lease));
        return length is not null && place is not Journal.JournalPlace.Nats ? throw new UsageException("--lease has no use without --journal.")
            : place is null ? options
            : options.WithJournal(place, length);
    }
}
