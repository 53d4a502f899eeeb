using AuctionEngine.Pricing;
using AuctionEngine.Scenarios.Pages;

namespace AuctionEngine.Scenarios.Explain;

/// <summary>What to explain about a symbol's auction.</summary>
internal sealed record Question
{
    /// <summary>The order whose story to tell.</summary>
    public string? Order { get; init; }

    /// <summary>That order's member, where several use the id.</summary>
    public string? Member { get; init; }

    /// <summary>Which of several days or halts, from 1. With none, all are explained, or all that concern the order.</summary>
    public int? Nth { get; init; }
}

/// <summary>A question names a symbol, an auction or an order that the scenario does not have.</summary>
internal sealed class NothingToExplainException(string message) : ArgumentException(message);

/// <summary>Answers "why that price, and why that fill?" from the engine's own figures.</summary>
internal static class Explanation
{
    /// <summary>Explains an auction over a plain list of orders.</summary>
    public static Page Of(AuctionAnalysis auction, string name, string? order)
    {
        var id = new OrderId(order);
        var entries = auction.Orders.Where(entry => order is not null && entry.Id == id).ToList();
        if (order is not null && entries.Count == 0)
        {
            throw new NothingToExplainException($"There is no order '{order}' in {name}.");
        }

        return new($"Auction of {name}",
        [
            new Paragraph(PriceStory.Result(auction)),
            new Facts([.. PriceStory.Reasons(auction)]),
            PriceStory.Depth(auction),
            .. entries.SelectMany(entry => new Block[] { new Heading(Wording.OrderName(entry.Id, "")), new Facts([.. FillStory.Reasons(auction, entry)]) }),
            .. AuctionCharts.Curves(auction),
        ]);
    }

    /// <summary>Explains a symbol's auction, once its scenario has been played.</summary>
    public static Page Of(SymbolHistory history, Question question)
    {
        var dueAuctions = DueAuctions(history);
        if (question.Nth > dueAuctions.Count)
        {
            throw new NothingToExplainException(
                FormattableString.Invariant(
                    $"{history.Symbol} has no {history.Auction.Title()} number {question.Nth}: the scenario has {dueAuctions.Count}."));
        }

        IReadOnlyList<DueAuction> candidates = question.Nth is { } nth ? [dueAuctions[nth - 1]] : dueAuctions;
        var orders = Orders(history, question)
            .SelectMany(life => Concerning(life, candidates), (life, due) => (life, due))
            .ToLookup(pair => pair.due, pair => pair.life);
        var told = dueAuctions.Index().Where(each => question.Order is null
            ? candidates.Contains(each.Item)
            : orders.Contains(each.Item)).Select(each => (
            Title: DueAuctionStory.Title(history, each.Item)
                + (dueAuctions.Count > 1 ? FormattableString.Invariant(
                    $" ({each.Index + 1} of {dueAuctions.Count})") : ""),
            Blocks: DueAuctionStory.Tell(history, each.Item, orders[each.Item]))).ToList();
        return told is [var only]
            ? new(only.Title, [.. only.Blocks])
            : new($"{history.Symbol} {history.Auction.Title()}s", [.. told.SelectMany(each => each.Blocks.Prepend(new Heading(each.Title)))]);
    }

    private static IReadOnlyList<DueAuction> DueAuctions(SymbolHistory history)
    {
        var (name, exchange) = (history.Symbol, history.Exchange);
        if (history.Listings.Count == 0)
        {
            throw new NothingToExplainException(
                $"The scenario does not list {name}.{Spelling.Hint(name, exchange.Symbols)}");
        }

        if (history.Listings.All(listing => listing.IsOption))
        {
            throw new NothingToExplainException($"{name} is an option series, which has no auctions.");
        }

        return DueAuction.AllIn(
            history) is { Count: > 0 } dueAuctions ? dueAuctions : throw new NothingToExplainException(history.Auction switch
            {
                AuctionKind.Ipo => $"{name} has no IPO Auction, because it is not listed as an IPO.",
                AuctionKind.Halt => $"{name} has no Halt Auction, because its trading is never halted.",
                _ => $"{name} has no {history.Auction.Title()}, because the scenario covers no trading day on which it is listed.",
            });
    }

    private static List<OrderLife> Orders(SymbolHistory history, Question question)
    {
        if (question.Order is null)
        {
            return [];
        }

        var id = new OrderId(question.Order);
        var lives = OrderLife.AllIn(history.Events).Where(life => life.Id == id && (question.Member ?? life.Member) == life.Member).ToList();
        return lives.Count > 0 ? lives
            : throw new NothingToExplainException($"The scenario has no order '{question.Order}'{(question.Member is null ? "" : $" of member '{question.Member}'")} in {history.Symbol}.");
    }

    /// <summary>
    /// The auctions that an order took part in. With none, it is the next on its day, or else the nearest.
    /// </summary>
    private static List<DueAuction> Concerning(OrderLife life, IReadOnlyList<DueAuction> dueAuctions)
    {
        var (joined, entered) = (dueAuctions
            .Where(due => OrderStory.EntryOf(life, due) is not null)
            .ToList(), life.Entry.Time);
        return joined.Count > 0
            ? joined
            : [dueAuctions.MinBy(
                due => (due.Time.Date != entered.Date, due.Time < entered, (due.Time - entered).Duration()))!];
    }
}
