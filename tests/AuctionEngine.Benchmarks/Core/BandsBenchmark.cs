using static AuctionEngine.Benchmarks.Workloads;

namespace AuctionEngine.Benchmarks;

/// <summary>
/// What price bands cost: on the continuous mix, as a stock's samples pile up, and as its book grows.
/// </summary>
internal sealed class BandsBenchmark : IScenarioBenchmark
{
    private const int Turns = 41;
    private const int Trades = 50_000;
    private const int Moves = 200_000;

    /// <summary>Bands that follow every print, so that there are enough moves to time.</summary>
    private static readonly Rulebook Restless = Rulebook.Us2026 with
    {
        BandMeanWindow = TimeSpan.FromMilliseconds(1),
        BandReferenceAge = TimeSpan.FromMilliseconds(1),
    };

    public string Name => "bands";

    public Task RunAsync()
    {
        Mix();

        var trading = Measure.Medians(5, Trading(samples: 1_000), Trading(samples: 1_000_000));
        Measure.Print("a trade, with 1,000 samples in the five minutes", trading[0] / Trades * 1e9, "ns");
        Measure.PrintRatio("time with 1,000,000 samples", trading[1] / trading[0], "the same");

        var moving = Measure.Medians(5, Moving(resting: 1_000), Moving(resting: 1_000_000));
        Measure.Print("a band that moves no order, with 1,000 resting", moving[0] / Moves * 1e9, "ns");
        Measure.PrintRatio("time with 1,000,000 resting", moving[1] / moving[0], "the same");
        return Task.CompletedTask;
    }

    private static void Mix()
    {
        var (setup, operations) = ContinuousMix.Create();

        // Listed a minute early, so that the band reference is old enough for each trade to be compared with it.
        setup[0] = setup[0] with { Time = At(9, 59) };
        var hashes = new HashSet<ulong>();

        // The difference is smaller than the machine's drift, so it is the median of each turn's own ratio.
        var turns = Enumerable.Range(0, Turns)
            .Select(_ => (Filed: Play(Rulebook.Bats2011), Banded: Play(Rulebook.Us2026)))
            .ToList();
        var seconds = turns.Select(turn => turn.Filed).Order().ElementAt(Turns / 2);
        var ratio = turns.Select(turn => turn.Banded / turn.Filed).Order().ElementAt(Turns / 2);
        Measure.Require(hashes.Count == 1, "The two rulebooks made different trades.");
        Measure.Print(
            "the continuous mix under bats-2011", operations.Length / seconds / 1e6, "million operations a second");
        Measure.PrintRatio("time under us-2026", ratio, "at most 1.1");

        double Play(Rulebook rulebook)
        {
            var tally = new Tally();
            var exchange = new Exchange(tally, rulebook).Play(setup);
            var time = Measure.Seconds(() => exchange.Play(operations));
            hashes.Add(tally.TradeHash);
            return time;
        }
    }

    /// <summary>
    /// Fills the window from the tape, and then trades at the same pace, so that each trade pushes one sample out.
    /// </summary>
    private static Func<double> Trading(int samples)
    {
        var pace = Rulebook.Us2026.BandMeanWindow / samples;
        var start = At(10, 5);
        var price = Cents(10_000);
        Command[] orders =
        [
            .. Ids(2 * Trades).Select(
                (id, index) => Command.New(
                    start + (index / 2 * pace), Symbol, id, (Side)(index % 2), OrderType.Limit, 100, price)),
        ];
        return () =>
        {
            var tally = new Tally();
            var exchange = new Exchange(tally, Rulebook.Us2026);
            exchange.Apply(Command.List(At(10, 0), Symbol, price));
            for (var sample = 0; sample < samples; sample++)
            {
                exchange.Apply(Command.Tape(At(10, 0) + (sample * pace), Symbol, price, 100));
            }

            var seconds = Measure.Seconds(() => exchange.Play(orders));
            Measure.Require(tally.Trades == Trades, "Not every pair of orders traded.");
            return seconds;
        };
    }

    /// <summary>Prints at $99 and $101 in turn, over a book that lies inside the bands of both.</summary>
    private static Func<double> Moving(int resting)
    {
        var count = new BandCount();
        var exchange = new Exchange(count, Restless);
        exchange.Apply(Command.List(At(10, 0), Symbol, Cents(10_000)));
        foreach (var (index, id) in Ids(resting).Index())
        {
            var side = (Side)(index % 2);
            var away = 1 + (index / 2 % 500);
            exchange.Apply(
                Command.New(
                    At(10, 0),
                    Symbol,
                    id,
                    side,
                    OrderType.Limit,
                    100,
                    Cents(side == Side.Buy ? 10_000 - away : 10_000 + away)));
        }

        return () =>
        {
            var start = exchange.Now;
            var before = count.Bands;
            var pace = TimeSpan.FromMilliseconds(2);
            Command[] prints = [.. Enumerable
                .Range(1, Moves)
                .Select(move =>
                    Command.Tape(start + (move * pace), Symbol, Cents(move % 2 == 0 ? 9_900 : 10_100), 100))];
            var seconds = Measure.Seconds(() => exchange.Play(prints));
            Measure.Require(count.Bands - before == Moves, "Not every print moved the bands.");
            return seconds;
        };
    }

    private sealed class BandCount : EventSink
    {
        public long Bands { get; private set; }

        public override void On(in PriceBands e) => Bands++;

        public override void On(in OrderRepriced e) => throw new InvalidDataException("A band moved an order.");
    }
}
