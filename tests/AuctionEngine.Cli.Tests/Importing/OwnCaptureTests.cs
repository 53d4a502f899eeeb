using AuctionEngine.Protocols.Captures;
using AuctionEngine.Protocols.Pitch;

namespace AuctionEngine.Cli.Tests;

/// <summary>
/// Our own PITCH capture, imported and run, is the day that it was captured from. IMPORT_DAYS runs more seeds.
/// </summary>
public sealed class OwnCaptureTests
{
    /// <summary>
    /// What a stock does at the instant of its open or close, and before it, is written before the cutoff.
    /// </summary>
    private static readonly TimeSpan JustBefore = TimeSpan.FromMicroseconds(2);

    [Fact]
    public void On_random_days_it_gives_the_same_displayed_book_and_the_same_auctions()
    {
        var kinds = new HashSet<AuctionKind>();
        var offTick = 0;
        for (var seed = 0; seed < Sweep.Setting("IMPORT_DAYS", 100); seed++)
        {
            var original = new CapturedDay(seed % 3 == 0 ? RandomScenario.Us2026(seed) : RandomScenario.Equities(seed));
            var imported = Imported.Of(original.Capture, "pitch");
            foreach (var (time, books) in original.Books)
            {
                if (!original.Auctions.Any(auction => auction.Time > time && auction.Time - time < JustBefore))
                {
                    var exchange = imported.PlayTo(time).Exchange;
                    Assert.Equal($"seed {seed} at {time}: {books}", $"seed {seed} at {time}: {BooksOf(exchange)}");
                }
            }

            var prints = Prints(original.Auctions);
            var again = Prints(imported.PlayAll().Events<AuctionResult>());
            Assert.Equal(Describe(seed, prints), Describe(seed, again));
            Assert.All(
                prints.Zip(again),
                pair => Assert.InRange(pair.First.Time - pair.Second.Time, TimeSpan.Zero, JustBefore));
            kinds.UnionWith(prints.Select(auction => auction.Auction));
            offTick += prints.Count(auction => !PriceGrid.Ticks.Contains(auction.Price!.Value));
        }

        Assert.Equal(Enum.GetValues<AuctionKind>(), kinds.Order());
        Assert.True(offTick > 0, "No auction printed between two ticks.");
    }

    private static string BooksOf(Exchange exchange) => string.Join("; ", exchange.Symbols.Order(StringComparer.Ordinal)
        .SelectMany(symbol => Imported.BookOf(exchange, symbol).Select(order => $"{symbol} {order}")));

    private static List<AuctionResult> Prints(IEnumerable<AuctionResult> auctions) =>
        [.. auctions.Where(auction => auction.Shares > 0).OrderBy(auction => auction.Symbol, StringComparer.Ordinal)];

    private static string Describe(int seed, List<AuctionResult> prints) =>
        $"seed {seed}: "
        + string.Join("; ", prints.Select(print => $"{print.Symbol} {print.Auction} {print.Shares} at {print.Price}"));

    private sealed class CapturedDay : EventRelay
    {
        private readonly PitchEncoder encoder;

        public CapturedDay(RandomScenario scenario)
        {
            using var bytes = new MemoryStream();
            var capture = new PcapWriter(bytes);
            encoder = new(packet => capture.Write(encoder!.Time, packet));
            var exchange = new Exchange(this, scenario.Rulebook, scenario.Seed) { Depth = encoder };
            encoder.Attach(exchange);
            foreach (var command in scenario.Commands)
            {
                exchange.Apply(command);
                encoder.Flush();
                Books[command.Time] = BooksOf(exchange);
            }

            Capture = bytes.ToArray();
        }

        public byte[] Capture { get; }

        /// <summary>The displayed books after the last command of each instant.</summary>
        public SortedDictionary<MarketTime, string> Books { get; } = [];

        public List<AuctionResult> Auctions { get; } = [];

        protected override void OnEvent<TEvent>(in TEvent e)
        {
            if (e is AuctionResult auction)
            {
                Auctions.Add(auction);
            }

            e.SendTo(encoder.Events);
        }
    }
}
