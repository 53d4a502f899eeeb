using System.Globalization;
using AuctionEngine.Scenarios.Results;

namespace AuctionEngine.Scenarios;

/// <summary>Gathers what a person wants to know of a run: for each symbol its auctions, what interrupted it, and its totals.</summary>
internal sealed class RunSummary : EventSink
{
    private const int RejectionsShown = 10;

    private readonly OrderedDictionary<string, Story> stories = [];
    private readonly List<CommandRejected> firstRejections = [];
    private long rejections;

    /// <summary>
    /// Where it keeps the official prices, so as to show them as the desk last corrected them. Set it before the
    /// first event.
    /// </summary>
    public DailyResults? Results { get; set; }

    public override void On(in OrderAccepted e) => stories[e.Symbol].Orders++;

    public override void On(in Trade e)
    {
        var story = stories[e.Symbol];
        story.Trades = story.Trades + 1;
        story.Shares = story.Shares + e.Quantity;
    }

    public override void On(in CommandRejected e)
    {
        if (++rejections <= RejectionsShown)
        {
            firstRejections.Add(e);
        }

        if (stories.TryGetValue(e.Symbol, out var story))
        {
            story.Rejections++;
        }
    }

    public override void On(in StatusChanged e)
    {
        var story = StoryOf(e.Symbol);
        if (e.Reason == HaltReason.Luld && story.LimitState is not null)
        {
            Note(e, "paused", "the Limit State did not end");
        }
        else if (e.Status is TradingStatus.Halted or TradingStatus.QuoteOnly)
        {
            var cause = e.Reason == HaltReason.CircuitBreaker ? "circuit breaker" : "";
            Note(e, e.Status == TradingStatus.Halted ? "halted" : "quote only", e.Note ?? cause);
        }

        story.LimitState = null;
    }

    public override void On(in PriceBands e)
    {
        var story = StoryOf(e.Symbol);
        if (e.LimitState is not null || story.LimitState is not null)
        {
            Note(
                e,
                e.LimitState is { } direction ? $"limit {direction.Word()}" : "limit ended",
                $"bands {e.Low} to {e.High}");
        }

        story.LimitState = e.LimitState;
    }

    public override void On(in AuctionResult e) =>
        stories[e.Symbol].Rows.Add(new(e.Time, NameOf(e.Auction)) { Price = e.Price, Shares = e.Shares, Note = e.Price is null ? "no match" : "" });

    public override void On(in OfficialPrice e)
    {
        Results?.On(e);
        var rows = stories[e.Symbol].Rows;
        var index = rows.Count - 1;
        while (index >= 0 && rows[index].Time == e.Time && rows[index].What != NameOf(e.Auction))
        {
            index--;
        }

        if (index < 0 || rows[index].Time != e.Time)
        {
            rows.Add(new(e.Time, NameOf(e.Auction)) { Note = "not held" });
            index = rows.Count - 1;
        }

        var fallback = e.Source == OfficialSource.Auction ? "" : e.Auction == AuctionKind.Ipo ? ", so the issue price stands" : ", so the last sale stands";
        rows[index] = rows[index] with { Official = e, Note = rows[index].Note + fallback };
    }

    public override void On(in AuctionExtended e) => Note(e, "extended", e.Reason.Word());

    public override void On(in ShortSaleNotice e) => Note(e, e.Restricted ? "shorts restricted" : "shorts free", e.Reason.Word());

    public override void On(in ScheduleNotice e) => Note(e, e.Change.Word(), e.Message);

    public override void On(in Correction e)
    {
        Results?.On(e);
        Note(e, "corrected", e.What switch
        {
            CorrectionKind.Bust =>
                string.Create(CultureInfo.InvariantCulture, $"trade {e.TradeId} at {e.Price} is broken"),
            CorrectionKind.Official => $"the official {e.Auction?.Word()} price is now {e.Price}",
            CorrectionKind.IssuePrice => $"the issue price is now {e.Price}",
            _ => $"the previous close is now {e.Price}",
        });
    }

    public override void On(in CorporateAction e)
    {
        Results?.On(e);
        Note(e, e.Terms(), e.Price is { } price ? $"the previous close is now {price}" : "");
    }

    public override void On(in SurveillanceAlert e) => stories[e.Symbol].Alerts++;

    public override void On(in EngineFault e) => Note(e, "ENGINE FAULT", e.Message);

    public void WriteTo(TextWriter output)
    {
        foreach (var (symbol, story) in stories)
        {
            story.WriteTo(output, symbol, Corrected);
        }

        if (stories.Count == 0)
        {
            output.WriteLine("No symbol was listed. A scenario starts with a list row for each symbol.");
        }

        if (rejections > 0)
        {
            output.WriteLine($"{TextTable.Count(rejections, "row")} rejected{(rejections > RejectionsShown ? $"; here are the first {RejectionsShown}, and --events rejected gives all" : "")}:");
            var table = new TextTable("llll");
            foreach (var e in firstRejections)
            {
                table.Add(string.Create(CultureInfo.InvariantCulture, $"line {e.Line}"), e.Symbol, $"{e.Action.Word()} {e.Id}", e.Message);
            }

            table.WriteTo(output);
        }
    }

    private static string NameOf(AuctionKind auction) => auction switch
    {
        AuctionKind.Open => "opening auction",
        AuctionKind.Close => "closing auction",
        AuctionKind.Ipo => "IPO auction",
        _ => "halt auction",
    };

    private Row Corrected(Row row)
    {
        if (row.Official is not { } first
            || Results?.Find(
                first.Time.Date, first.Symbol)?.Official(first.Auction) is not { IsCorrected: true } result)
        {
            return row;
        }

        var remark = $"corrected from {first.Price}";
        return row with
        {
            Official = first with { Price = result.Price },
            Note = row.Note == "" ? remark : $"{row.Note}; {remark}",
        };
    }

    private void Note(IExchangeEvent e, string what, string note) => StoryOf(e.Symbol).Rows.Add(new(e.Time, what) { Note = note });

    private Story StoryOf(string symbol) => stories.TryGetValue(symbol, out var story) ? story : stories[symbol] = new();

    private sealed record Row(MarketTime Time, string What)
    {
        public Price? Price { get; init; }

        public long? Shares { get; init; }

        public OfficialPrice? Official { get; init; }

        public required string Note { get; init; }
    }

    private sealed class Story
    {
        public List<Row> Rows { get; } = [];

        public LimitState? LimitState { get; set; }

        public long Orders { get; set; }

        public long Trades { get; set; }

        public long Shares { get; set; }

        public long Rejections { get; set; }

        public long Alerts { get; set; }

        public void WriteTo(TextWriter output, string symbol, Func<Row, Row> corrected)
        {
            var totals = $"{symbol}: {TextTable.Count(Orders, "order")}, {TextTable.Count(Trades, "trade")}, {TextTable.Count(Shares, "share")}";
            output.WriteLine($"{totals}{(Rejections > 0 ? $", {TextTable.Number(Rejections)} rejected" : "")}{(Alerts > 0 ? $", {TextTable.Count(Alerts, "alert")}" : "")}");
            if (Rows.Count > 0)
            {
                var table = new TextTable("lllrrrl");
                table.Add("date", "time", "event", "price", "shares", "official");
                var above = "";
                foreach (var row in Rows.Select(corrected))
                {
                    var date = row.Time.ToString()[.."2012-03-23".Length];
                    table.Add(
                        date == above ? "" : date,
                        row.Time.ToClockString(),
                        row.What,
                        row.Price?.ToString() ?? "",
                        row.Shares is { } shares ? TextTable.Number(shares) : "",
                        row.Official?.Price.ToString() ?? "",
                        row.Note);
                    above = date;
                }

                table.WriteTo(output);
            }

            output.WriteLine();
        }
    }
}
