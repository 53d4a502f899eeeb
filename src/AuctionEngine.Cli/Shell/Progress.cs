using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

/// <summary>One line on standard error that follows long work. It shows only on a terminal, and is gone when the work ends.</summary>
internal sealed class Progress : IDisposable
{
    public const string EraseLine = "\r\e[K";

    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(200);

    private readonly Lock gate = new();
    private readonly Terminal terminal;
    private readonly ITimer? timer;
    private bool shown;
    private bool ended;

    /// <summary>Starts to show what <paramref name="describe"/> says, which is called on another thread.</summary>
    public Progress(Terminal terminal, Func<string> describe, TimeProvider? clock = null)
    {
        this.terminal = terminal;
        timer = terminal.ErrorIsTerminal ? (clock ?? TimeProvider.System).CreateTimer(_ => Show(describe()), null, Delay, Interval) : null;
    }

    /// <summary>Follows an exchange that is played through a scenario.</summary>
    public static Progress Of(Terminal terminal, Exchange exchange) => new(terminal, () => $"Playing {exchange.Now.Date.Iso()} {exchange.Now.ToClockString()}");

    public void Dispose()
    {
        timer?.Dispose();
        lock (gate)
        {
            terminal.Error.Write(shown ? EraseLine : "");
            shown = false;
            ended = true;
        }
    }

    private void Show(string text)
    {
        lock (gate)
        {
            if (!ended)
            {
                terminal.Error.Write(EraseLine + SafeText.ForTerminal(text));
                shown = true;
            }
        }
    }
}
