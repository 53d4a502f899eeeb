using AuctionEngine.Protocols.Pitch;

namespace AuctionEngine.Benchmarks;

/// <summary>The continuous mix, with and without PITCH. Each operation has a time of its own, and so a packet of its own, which is the worst case.</summary>
internal sealed class PitchBenchmark : IScenarioBenchmark
{
    public string Name => "pitch";

    public Task RunAsync()
    {
        var (setup, operations) = ContinuousMix.Create();
        var (bytes, hashes) = (0L, new HashSet<ulong>());
        var seconds = Measure.Medians(15, () => Play(withPitch: true), () => Play(withPitch: false));
        Measure.Require(hashes.Count == 1 && bytes > 20L * operations.Length, "The two runs made different trades, or the feed is missing.");
        Measure.Print("with PITCH", operations.Length / seconds[0] / 1e6, "million operations a second");
        Measure.Print("without", operations.Length / seconds[1] / 1e6, "million operations a second");
        Measure.Print("encoded", (double)bytes / operations.Length, "bytes an operation");
        Measure.PrintRatio("time with PITCH against without", seconds[0] / seconds[1], "at most 1.25");
        return Task.CompletedTask;

        double Play(bool withPitch)
        {
            var (tally, sent) = (new Tally(), 0L);
            var encoder = new PitchEncoder(packet => sent += packet.Length);
            var exchange = new Exchange(tally).Play(setup);
            if (withPitch)
            {
                // The mix has no auctions and no changes of status, so all of its feed comes from the depth.
                encoder.Attach(exchange);
                exchange.Depth = encoder;
            }

            var time = Measure.Seconds(() => exchange.Play(operations));
            bytes = Math.Max(bytes, sent);
            hashes.Add(tally.TradeHash);
            return time;
        }
    }
}
