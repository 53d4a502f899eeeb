using AuctionEngine.Scenarios;
using AuctionEngine.Server.Contracts;
using Spectre.Console;
using Spectre.Console.Rendering;
using static AuctionEngine.Cli.ResultWriter;
using Table = Spectre.Console.Table;

namespace AuctionEngine.Cli;

/// <summary>The feed as a table with a row for each symbol, redrawn in place.</summary>
internal sealed class MarketBoard
{
    /// <summary>The lines that are not rows: the title, the headings, their rule, the caption, and room for the prompt.</summary>
    private const int Margin = 7;

    private static readonly TimeSpan Frame = TimeSpan.FromMilliseconds(100);

    private readonly OrderedDictionary<string, V1.SymbolSnapshot> symbols = [];
    private readonly Lock gate = new();
    private MarketTime? now;
    private bool changed;

    public void Add(V1.FeedBatch batch, IEnumerable<V1.FeedMessage> messages)
    {
        lock (gate)
        {
            foreach (var symbol in batch.Snapshot?.Symbols ?? [])
            {
                symbols[symbol.Symbol] = symbol;
            }

            foreach (var message in messages)
            {
                if (message.CorporateAction?.What == V1.CorporateActionKind.Delist)
                {
                    symbols.Remove(message.Symbol);
                    continue;
                }

                symbols.TryAdd(message.Symbol, new() { Symbol = message.Symbol });
                symbols[message.Symbol].Apply(message);
            }

            now = batch.Time.ToCore();
            changed = true;
        }
    }

    /// <summary>Draws the table until the feed ends, and leaves it on the screen.</summary>
    public async Task ShowAsync(Terminal terminal, Task feed)
    {
        var console = AnsiConsole.Create(new() { Out = new Screen(terminal.Out), Ansi = AnsiSupport.Yes, Interactive = InteractionSupport.Yes });
        await console.Live(Text.Empty).Overflow(VerticalOverflow.Crop).StartAsync(async live =>
        {
            for (var last = false; !last;)
            {
                last = await Task.WhenAny(feed, Task.Delay(Frame)) == feed;
                if (Draw(Math.Max(1, console.Profile.Height - Margin)) is { } table)
                {
                    live.UpdateTarget(table);
                    terminal.Out.Flush();
                }
            }
        });
        await feed;
    }

    private static Text Cell(string text, Color? colour = null) => new Text(SafeText.ForTerminal(text), new Style(colour)).Ellipsis();

    private static Text Imbalance(V1.AuctionUpdate update) => update.ImbalanceSide == default
        ? Cell("none")
        : Cell($"{TextTable.Number(update.ImbalanceShares)} {Word(update.ImbalanceSide)}", update.ImbalanceSide == V1.Side.Buy ? Color.Green : Color.Red);

    private static Text Status(V1.SymbolSnapshot symbol)
    {
        (string Text, Color? Colour) status = symbol switch
        {
            { Bands.LimitState: V1.LimitState.Up or V1.LimitState.Down } =>
                ($"limit {Word(symbol.Bands.LimitState)}", Color.Red),
            { Status: V1.TradingStatus.QuoteOnly, Reason: V1.HaltReason.Luld } => ("paused", Color.Yellow),
            { Status: V1.TradingStatus.QuoteOnly, Reason: V1.HaltReason.CircuitBreaker } => ("breaker", Color.Yellow),
            { Status: V1.TradingStatus.Halted or V1.TradingStatus.QuoteOnly } => (Word(symbol.Status), Color.Yellow),
            _ => (Word(symbol.Status), null),
        };
        return Cell(status.Text + (symbol.ShortSaleRestricted ? " SSR" : ""), status.Colour);
    }

    /// <summary>What the last column says while no auction is coming.</summary>
    private static string Remark(V1.SymbolSnapshot symbol) => symbol switch
    {
        { HasNote: true } => symbol.Note,
        { Status: V1.TradingStatus.Halted } => Word(symbol.Reason),
        { Bands.LimitState: V1.LimitState.Up } => $"{symbol.Bands.BandHigh} band",
        { Bands.LimitState: V1.LimitState.Down } => $"{symbol.Bands.BandLow} band",
        { CorporateAction: { } action } => $"{Word(action.What)} {action.Ratio}{action.Amount}, now {action.Price}",
        { Auctions: [.., { HasPrice: true } last] } => $"{TextTable.Number(last.Shares)} at {last.Price}",
        { Officials: [.., var official] } => $"official {official.Price}",
        _ => "",
    };

    private static bool IsAtBand(V1.SymbolSnapshot symbol) =>
        symbol is { Reason: V1.HaltReason.Luld } or { Bands.LimitState: V1.LimitState.Up or V1.LimitState.Down };

    private Table? Draw(int room)
    {
        lock (gate)
        {
            if (!changed)
            {
                return null;
            }

            changed = false;
            var table = new Table().Border(TableBorder.None).Title($"Auction Feed  {now?.Date.Iso()} {now?.ToClockString()} ET");
            foreach (var (title, isNumber) in new[] { ("Symbol", false), ("Status", false), ("Auction", false), ("Ref.", true), ("Paired", true), ("Imbalance", true), ("Price", false) })
            {
                table.AddColumn(new TableColumn($"[bold]{title}[/]") { NoWrap = true, Alignment = isNumber ? Justify.Right : Justify.Left, Padding = new(0, 0, 2, 0) });
            }

            // With more symbols than lines, Limit States, pauses and the largest imbalances are the ones to watch.
            var shown = symbols.Count <= room
                ? symbols.Values
                : symbols.Values.OrderByDescending(IsAtBand)
                    .ThenByDescending(symbol => symbol.Update?.ImbalanceShares ?? -1)
                    .Take(room);
            foreach (var symbol in shown)
            {
                table.AddRow(Row(symbol));
            }

            return symbols.Count > room ? table.Caption($"and {TextTable.Number(symbols.Count - room)} more; name symbols to watch them") : table;
        }
    }

    private IRenderable[] Row(V1.SymbolSnapshot symbol)
    {
        var status = Status(symbol);
        if (symbol.Update is not { } update)
        {
            return
            [
                Cell(symbol.Symbol), status, Cell(Word(symbol.Auctions.LastOrDefault()?.Auction ?? default)),
                Cell(""), Cell(""), Cell(""), Cell(Remark(symbol)),
            ];
        }

        var countdown = update.ScheduledTime?.ToCore() - now is { Ticks: >= 0 } left ? FormattableString.Invariant($" {(int)left.TotalMinutes}:{left.Seconds:00}") : "";
        return
        [
            Cell(symbol.Symbol), status, Cell(Word(update.Auction) + countdown), Cell(update.ReferencePrice),
            Cell(TextTable.Number(update.PairedShares)), Imbalance(update), Cell(update.HasIndicativePrice ? $"{update.IndicativePrice} indicative" : ""),
        ];
    }

    /// <summary>The tool's own standard output, which Spectre.Console would not take for a terminal.</summary>
    private sealed class Screen(TextWriter writer) : IAnsiConsoleOutput
    {
        public TextWriter Writer => writer;

        public bool IsTerminal => true;

        public int Width => Console.WindowWidth is > 0 and var width ? width : 80;

        public int Height => Console.WindowHeight is > 0 and var height ? height : 24;

        public void SetEncoding(System.Text.Encoding encoding)
        {
            // It is always UTF-8.
        }
    }
}
