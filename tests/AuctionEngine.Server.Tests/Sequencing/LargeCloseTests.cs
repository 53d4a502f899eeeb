using AuctionEngine.Server.Publishing;
using AuctionEngine.Server.Sequencing;
using AuctionEngine.Server.Tests.Simulation;
using static AuctionEngine.Server.Tests.Sequencing.Day;

namespace AuctionEngine.Server.Tests.Sequencing;

public sealed class LargeCloseTests
{
    private const int Symbols = 400;
    private const int OrdersEach = 4 * FeedFirst.ManyReports / Symbols;

    private static readonly string[] Members = ["A", "B", "C"];

    [Fact]
    public void A_writer_that_puts_the_feed_first_makes_the_logs_and_the_hash_that_a_replay_does()
    {
        var server = WithOrders(new());

        // The open leaves orders that then trade and rest, so it has events of more kinds.
        server.AdvanceTo(At(9, 30));
        server.AdvanceTo(At(16, 0));
        var feed = server.Feed();
        var reports = Members.Select(server.Reports).ToList();
        var hash = server.Query(state => state.EventHash);
        server.Crash();

        Assert.Equal(feed, server.Feed());
        Assert.Equal(reports, Members.Select(server.Reports));
        Assert.Equal(hash, server.Query(state => state.EventHash));
        Assert.All(Members, member => Assert.Equal(0, server.Query(state => state.OpenOrders(member))));
    }

    [Fact]
    public void The_first_prints_are_published_before_the_last_auction_has_run()
    {
        var watcher = new FeedWatcher();
        var server = WithOrders(watcher);
        server.AdvanceTo(At(15, 59, 59));
        var before = server.Sequencer.Feed.Last;

        server.AdvanceTo(At(16, 0));

        Assert.InRange(watcher.PublishedAtLastAuction, before + Symbols, server.Sequencer.Feed.Last - 1);
    }

    private static SteppedServer WithOrders(FeedWatcher watcher)
    {
        OrderType[] types = [OrderType.Loc, OrderType.Loo, OrderType.Limit, OrderType.Loc, OrderType.Loo];
        var server = Manual(9, options => options with { Observers = [watcher] });
        for (var number = 0; number < Symbols; number++)
        {
            var symbol = $"S{number}";
            server.Submit(Command.List(default, symbol, 10m), "desk");
            var orders = Enumerable.Range(0, OrdersEach).Select(order =>
            {
                var type = types[order % types.Length];
                var price = 9.97m + (order % 7 * 0.01m);
                return new Request(Command.New(default, symbol, $"{order}", (Side)(order % 2), type, 100 + order, price)
                    with
                {
                    Member = Members[order % Members.Length],
                    TimeInForce = type == OrderType.Limit ? TimeInForce.Rho : TimeInForce.Day,
                });
            });
            var answers = server.Finish(server.Sequencer.SubmitAsync([.. orders]));
            Assert.All(answers, answer => Assert.IsType<OrderAccepted>(answer.Event));
        }

        return server;
    }

    private sealed class FeedWatcher : ExchangeObserver
    {
        private FeedLog? feed;

        public override string Name => "watcher";

        public override EventSink Events => new Auctions(this);

        public long PublishedAtLastAuction { get; private set; }

        public override void Begin(ExchangeState state, BinaryReader? saved) => feed = state.Feed;

        private sealed class Auctions(FeedWatcher watcher) : EventSink
        {
            public override void On(in AuctionResult e) => watcher.PublishedAtLastAuction = watcher.feed!.Last;
        }
    }
}
