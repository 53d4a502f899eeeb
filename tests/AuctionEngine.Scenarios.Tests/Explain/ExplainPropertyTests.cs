using System.Globalization;
using System.Text.RegularExpressions;
using AuctionEngine.Scenarios.Explain;
using AuctionEngine.Scenarios.Pages;

namespace AuctionEngine.Scenarios.Tests;

/// <summary>Reads what is said of every order in every auction of random days, and holds it against the events of a separate run.</summary>
public sealed partial class ExplainPropertyTests
{
    private static readonly int Scenarios = Sweep.Setting("EXPLAIN_SCENARIOS", 150);

    private readonly SortedSet<string> reasons = new(StringComparer.Ordinal);

    [Fact]
    public void What_is_said_of_each_order_agrees_with_the_events()
    {
        var seeds = Enumerable.Range(1, Scenarios);
        foreach (var scenario in seeds
            .Select(RandomScenario.Equities)
            .Concat(seeds.Take(Scenarios / 2).Select(RandomScenario.Us2026)))
        {
            var seed = scenario.Seed;
            var log = new EventLog();
            var exchange = Play(scenario, new(log, scenario.Rulebook, seed));
            foreach (var (symbol, kind) in exchange.Symbols.SelectMany(_ => Enum.GetValues<AuctionKind>(), (symbol, kind) => (symbol, kind)))
            {
                var history = new SymbolHistory(symbol, kind, _ => true, scenario.Rulebook, seed);
                Play(scenario, history.Exchange);
                var failure = Record.Exception(() => Check(history, [.. log.Events.Where(e => e.Symbol == symbol)]));
                Assert.True(failure is null, $"Seed {seed} of {scenario.Rulebook.Name}, {symbol} {kind}: {failure}");
            }
        }

        // The days must be varied enough to put each reason to the test.
        Assert.Equal(
            ["Already filled", "Another auction", "Away", "Behind in the queue", "Cancelled", "No match", "Priced away", "Rejected", "The auction did not run", "The collar", "The short sale floor", "Too late"],
            reasons);
    }

    private static Exchange Play(RandomScenario scenario, Exchange exchange)
    {
        foreach (var command in scenario.Commands)
        {
            exchange.Apply(command);
        }

        return exchange;
    }

    private void Check(SymbolHistory history, List<IExchangeEvent> events)
    {
        var dueAuctions = DueAuction.AllIn(history);
        var places = events.Index().Where(e => e.Item is AuctionResult result && result.Auction == history.Auction).Select(e => e.Index).ToList();
        var ran = dueAuctions.Where(due => due.Analysis is not null).ToList();
        Assert.Equal(places.Count, ran.Count);

        var lives = OrderLife.AllIn(history.Events);
        Assert.Equal(events.Count(e => e is OrderAccepted or CommandRejected { Action: CommandAction.New }), lives.Count);
        foreach (var (due, place) in ran.Zip(places))
        {
            var result = (AuctionResult)events[place];
            var said = DueAuctionStory.Tell(history, due, []).OfType<Paragraph>().First().Text;
            Assert.StartsWith(result.Price is null ? "No shares traded" : $"{result.Shares.Shares()} traded at {result.Price}.", said, StringComparison.Ordinal);

            var trades = events.Skip(place + 1).TakeWhile(e => e is Trade).Cast<Trade>().ToList();
            var filled = lives.Sum(life => CheckOrder(life, Said(life, due), result, trades, events[..place]));
            Assert.Equal(2 * result.Shares, filled);
        }

        foreach (var due in dueAuctions.Except(ran))
        {
            Assert.All(lives, life => Assert.Equal("none", Said(life, due)["Fill"]));
        }

        // Every id can be asked about, whether or not there is anything to say of the auction.
        foreach (var id in lives.Select(life => life.Id.ToString()).Distinct().Take(dueAuctions.Count > 0 ? 3 : 0))
        {
            var page = Explanation.Of(history, new() { Order = id });
            Assert.Contains($"Order {id}", page.ToText(), StringComparison.Ordinal);
            Assert.DoesNotContain("NaN", page.ToHtml(), StringComparison.Ordinal);
        }
    }

    private static long CheckOrder(OrderLife life, Dictionary<string, string> said, AuctionResult result, List<Trade> trades, List<IExchangeEvent> before)
    {
        var (order, why) = (life.Entry as OrderAccepted?, said.GetValueOrDefault("Why", ""));
        var isBuy = order?.Side == Side.Buy;
        bool IsOurs(Trade trade) => (isBuy ? (trade.BuyId, trade.BuyMember) : (trade.SellId, trade.SellMember)) == (life.Id, life.Member);

        var open = order is null ? 0 : OpenShares(order.Value, before, IsOurs);
        if (!said.TryGetValue("In the auction", out var terms))
        {
            Assert.Equal(order is null, why.StartsWith("Rejected", StringComparison.Ordinal));
            Assert.Equal(open > 0, why.StartsWith("Away", StringComparison.Ordinal) || why.StartsWith("Another auction", StringComparison.Ordinal));
            Assert.False(open > 0 && trades.Exists(IsOurs), why);
            Assert.False(why.Contains(result.Auction.Title(), StringComparison.Ordinal) && order is not null, why);
            return 0;
        }

        var filled = trades.Where(IsOurs).Sum(trade => trade.Quantity);
        Assert.Equal(open, FirstNumber(terms));
        Assert.Equal(filled == 0 ? "none" : $"{filled.Grouped()} of {open.Shares()} at {result.Price}", said["Fill"]);
        Assert.Equal(filled == open, why == "");
        if (filled > 0)
        {
            Assert.Equal(trades.TakeWhile(trade => !IsOurs(trade)).Sum(trade => trade.Quantity), FirstNumber(said["Shares ahead"]));
        }

        var working = said["Working price"];
        var goodEnough = working.StartsWith("any", StringComparison.Ordinal)
            || (!working.StartsWith("none", StringComparison.Ordinal) && (isBuy ? FirstNumber(working) >= result.Price?.Dollars : FirstNumber(working) <= result.Price?.Dollars));
        var holds = why.Split('.')[0] switch
        {
            "" => goodEnough,
            "Behind in the queue" => goodEnough && (filled > 0 || FirstNumber(said["Shares ahead"]) >= result.Shares),
            "Priced away" => !goodEnough && result.Price is not null,
            "The collar" => result.CollarLow is not null && FirstNumber(why) is var free && (free < result.CollarLow.Value.Dollars || free > result.CollarHigh!.Value.Dollars),
            "The short sale floor" => !goodEnough && order?.Side == Side.Short && before.OfType<ShortSaleNotice>().Last().Restricted,
            _ => result.Price is null,
        };
        Assert.True(holds, $"{life.Id}: {string.Join(" | ", said)} against {result}");
        return filled;
    }

    /// <summary>What the events before an auction leave of an order, by plain subtraction.</summary>
    private static long OpenShares(OrderAccepted order, List<IExchangeEvent> before, Func<Trade, bool> isOurs)
    {
        var open = before.Contains(order) ? order.Quantity : 0;
        foreach (var e in before.SkipWhile(e => !e.Equals(order)).TakeWhile(_ => open > 0))
        {
            open = e switch
            {
                Trade trade when isOurs(trade) => open - trade.Quantity,
                RouteFilled fill when (fill.Id, fill.Member) == (order.Id, order.Member) => open - fill.Quantity,
                OrderCancelled cancel when (cancel.Id, cancel.Member) == (order.Id, order.Member) => open - cancel.Quantity,
                OrderModified change when (change.Id, change.Member) == (order.Id, order.Member) => change.Quantity,
                _ => open,
            };
        }

        return open;
    }

    private Dictionary<string, string> Said(OrderLife life, DueAuction due)
    {
        var said = OrderStory.Tell(life, due).OfType<Facts>().First().Items.ToDictionary();
        if (said.TryGetValue("Why", out var why))
        {
            reasons.Add(why.Split('.')[0].Split(" at ")[0]);
        }

        return said;
    }

    private static decimal FirstNumber(string text) => decimal.Parse(Number().Match(text).Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\d+(,\d{3})*(\.\d+)?")]
    private static partial Regex Number();
}
