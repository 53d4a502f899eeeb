using AuctionEngine.Scenarios;
using AuctionEngine.Scenarios.Profit;
using Row = (string Member, AuctionEngine.Scenarios.ProfitFigures Figures);

namespace AuctionEngine.Cli;

/// <summary><c>run --profit</c>: some members' profit and slippage, in place of the events.</summary>
internal sealed class ProfitOutput : RunOutput
{
    /// <summary>Scripts rely on these, so a new one goes last.</summary>
    private static readonly RowColumn<Row>[] Columns =
    [
        new("scope", typeof(string), row => ScopeOf(row.Figures)),
        new("member", typeof(string), row => row.Member),
        new("date", typeof(DateOnly), row => row.Figures.Date),
        new("symbol", typeof(string), row => row.Figures.Symbol),
        new("orders", typeof(long), row => row.Figures.Orders),
        new("ordered_shares", typeof(long), row => row.Figures.OrderedShares),
        new("bought", typeof(long), row => row.Figures.Bought),
        new("sold", typeof(long), row => row.Figures.Sold),
        new("fill_rate", typeof(decimal), row => row.Figures.FillRate),
        new("position", typeof(long), row => row.Figures.Position),
        new("cash", typeof(decimal), row => row.Figures.Cash),
        new("close", typeof(decimal), row => row.Figures.Close),
        new("mark", typeof(decimal), row => row.Figures.Mark),
        new("profit", typeof(decimal), row => row.Figures.Profit),
        new("entry_slippage", typeof(decimal), row => row.Figures.EntrySlippage),
        new("close_without", typeof(decimal), row => row.Figures.CloseWithout),
        new("close_slippage", typeof(decimal), row => row.Figures.CloseSlippage),
    ];

    private readonly Terminal terminal;
    private readonly string format;
    private readonly IReadOnlyList<RowColumn<Row>> columns;
    private readonly Stream output;
    private readonly Bookkeeper books;

    public ProfitOutput(Terminal terminal, string[] members, string format, RunChoices choices)
    {
        if (choices.IsFiltered || format == "pitch")
        {
            throw new UsageException(
                $"--profit writes no events, so it takes no {(choices.IsFiltered ? "--events" : "--format pitch")}.");
        }

        this.terminal = terminal;
        this.format = format;
        columns = RowColumn.Choose(Columns, choices.Columns);
        output = format == "parquet" ? terminal.BinaryOutput(format) : terminal.Output;
        books = new(members);
    }

    public override EventSink Sink => books;

    public override bool Streams => false;

    public override void Attach(Exchange exchange) => books.Attach(exchange);

    public override void Play(ScenarioReader scenario, Exchange exchange, MarketTime? until) =>
        ScenarioPlayer.PlayThrough(scenario, exchange, until, command => books.Apply(command));

    public override void Finish(bool complete)
    {
        if (!complete)
        {
            return;
        }

        var reports = books.Ledgers.Select(ledger => ledger.Report()).ToList();
        foreach (var idle in reports.Where(report => report.Total.Orders == 0))
        {
            terminal.Warn($"No order of the member {SafeText.Quote(idle.Member)} was accepted.");
        }

        if (format == "text")
        {
            terminal.Out.Write(string.Join('\n', reports));
            return;
        }

        RowWriter.WriteAll(
            format, columns, reports.SelectMany(report => report.Rows().Select(row => (report.Member, row))), output);
    }

    private static string ScopeOf(ProfitFigures figures) => figures switch
    {
        { Symbol: not null } => "symbol",
        { Date: not null } => "day",
        _ => "total",
    };
}
