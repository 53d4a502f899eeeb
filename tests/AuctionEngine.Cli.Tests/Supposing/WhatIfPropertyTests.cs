using AuctionEngine.Analysis.WhatIf;
using AuctionEngine.Auctions;

namespace AuctionEngine.Cli.Tests;

public sealed class WhatIfPropertyTests
{
    private const int Days = 150;

    [Fact]
    public void What_if_equals_a_full_run_with_the_order_added()
    {
        var compared = new Dictionary<AuctionKind, int>();
        var moved = 0;
        foreach (var (day, dice) in RandomDays())
        {
            foreach (var result in Play(day, day.Commands).OfType<AuctionResult>().GroupBy(e => (e.Symbol, e.Auction)))
            {
                var nth = dice.Next(result.Count());
                var real = result.ElementAt(nth);
                var order = OrderFor(real.Auction, real.TieBreaker, dice);
                var question = new Question(real.Symbol, real.Auction, [new("as played")])
                {
                    Order = order,
                    Nth = nth + 1,
                };
                if (Ask(day, question) is not var (fork, after))
                {
                    continue;
                }

                Assert.Equal(
                    (real.Time, real.Price, real.Shares),
                    (fork.Before[0].Time!.Value, fork.Before[0].Price, fork.Before[0].Shares));
                Assert.Equal(
                    (day.Seed, FullRun(day, question, fork.Entry)),
                    (day.Seed, (after.Time, after.Price, after.Shares, after.Filled)));
                compared[real.Auction] = compared.GetValueOrDefault(real.Auction) + 1;
                moved += after.Price == real.Price ? 0 : 1;
            }
        }

        Assert.All(
            Enum.GetValues<AuctionKind>(),
            auction => Assert.True(compared.GetValueOrDefault(auction) >= 5, $"Too few of {auction}."));
        Assert.True(moved > 50, $"Only {moved} orders moved a price.");
    }

    [Fact]
    public void The_desks_supposed_order_gives_what_entering_it_gives()
    {
        var compared = 0;
        foreach (var (day, dice) in RandomDays())
        {
            var exchange = new Exchange(new EventLog(), day.Rulebook, day.Seed);
            foreach (var command in day.Commands)
            {
                exchange.Apply(command);
                var auction = (AuctionKind)dice.Next(4);
                if (dice.Next(4) > 0 || exchange.Preview(command.Symbol, auction) is not { } now)
                {
                    continue;
                }

                var listing = exchange.FindListing(command.Symbol)!;
                var order = OrderFor(auction, now.TieBreaker, dice).At(exchange.Now, command.Symbol);
                if (SupposedOrder.Check(listing, auction, order) is not null)
                {
                    continue;
                }

                var supposed = SupposedOrder.Of(listing, auction, order, rowsEachSide: 3);
                var copy = new SavedExchange(exchange).Copy(new EventLog());
                Assert.True(copy.Apply(order));
                var real = copy.Preview(command.Symbol, auction, withOrders: true, rowsEachSide: 3)!;
                var entry = real.Orders.Single(each => each.Member == AddedOrder.Member);
                Assert.Equal(
                    (real.Price, real.Shares, real.Collar, real.WouldExtend, entry.WorkingPrice),
                    (supposed.Auction.Price, supposed.Auction.Shares, supposed.Auction.Collar, supposed.Auction.WouldExtend, supposed.WorkingPrice));
                Assert.Equal(real.Depth, supposed.Auction.Depth);

                var undisplayed = real.Orders
                    .Where(each => each.WorkingPrice == entry.WorkingPrice)
                    .Sum(each => each.UndisplayedShares);
                Assert.InRange(entry.Filled, supposed.Filled, supposed.Filled + undisplayed);
                compared++;
            }
        }

        Assert.True(compared > 200, $"Only {compared} orders were compared.");
    }

    private static IEnumerable<(RandomScenario Day, Random Dice)> RandomDays() =>
        Enumerable.Range(1, Days).Select(seed =>
            (seed % 2 == 0 ? RandomScenario.Us2026(
                seed) : RandomScenario.MixedWithEveryCommand(seed), new Random(seed)));

    private static AddedOrder OrderFor(AuctionKind auction, Price near, Random dice)
    {
        OrderType[] types = auction switch
        {
            AuctionKind.Open => [OrderType.Moo, OrderType.Loo, OrderType.Lloo, OrderType.Limit],
            AuctionKind.Close => [OrderType.Moc, OrderType.Loc, OrderType.Lloc, OrderType.Limit, OrderType.Market],
            _ => [OrderType.Market, OrderType.Limit],
        };
        var type = types[dice.Next(types.Length)];
        Price limit = Math.Clamp(Math.Round(near.Dollars, 2) + (dice.Next(-5, 6) / 100m), 0.01m, 999_999m);
        var side = new[] { Side.Buy, Side.Buy, Side.Sell, Side.Short }[dice.Next(4)];
        return new(side, dice.Next(1, 2_000), type, type.TakesLimit() ? limit : null);
    }

    private static (Fork Fork, Outcome After)? Ask(RandomScenario day, Question question)
    {
        try
        {
            var finder = new ForkFinder(question, day.Rulebook, day.Seed, fault => Assert.Fail(fault.Message))
            {
                CheckpointSpacing = 20,
            };
            var fork = finder.Play(day.Commands);
            return (fork, fork.Try(question.Order!.Quantity)[0]);
        }
        catch (NoAnswerException refusal) when (refusal.Message.Contains("takes no order", StringComparison.Ordinal))
        {
            return null;
        }
    }

    /// <summary>The auction that follows the order, on its day, when every symbol is played from the start.</summary>
    private static (MarketTime? Time, Price? Price, long Shares, long Filled) FullRun(
        RandomScenario day, Question question, MarketTime entry)
    {
        var events = Play(day, day.Commands
            .Append(question.Order!.At(entry, question.Symbol))
            .OrderBy(command => command.Time))
            .SkipWhile(e => e is not OrderAccepted { Member: AddedOrder.Member })
            .Where(e => e.Symbol == question.Symbol && e.Time.Date == entry.Date)
            .SkipWhile(e => !(e is AuctionResult result && result.Auction == question.Auction))
            .ToList();
        if (events is not [AuctionResult auction, .. var later])
        {
            return default;
        }

        var trades = later.TakeWhile(e => e is not AuctionResult)
            .OfType<Trade>()
            .Where(trade => trade.Auction == question.Auction);
        var filled = trades.Where(trade => trade.BuyMember == AddedOrder.Member
            || trade.SellMember == AddedOrder.Member)
            .Sum(trade => trade.Quantity);
        return (auction.Time, auction.Price, auction.Shares, filled);
    }

    private static IReadOnlyList<IExchangeEvent> Play(RandomScenario day, IEnumerable<Command> commands)
    {
        var log = new EventLog();
        var exchange = new Exchange(log, day.Rulebook, day.Seed);
        foreach (var command in commands)
        {
            exchange.Apply(command);
        }

        return log.Events;
    }
}
