using System.Buffers.Binary;
using System.Text;

namespace AuctionEngine.Benchmarks;

/// <summary>
/// <c>import</c> on a made-up day of ITCH in 2,000 stocks: its speed beside <c>gzip -t</c>, and its memory at
/// ten times the size.
/// </summary>
internal sealed class ImportBenchmark : IScenarioBenchmark
{
    private const int Messages = 20_000_000;
    private const int Stocks = 2_000;
    private const int OpenOrders = 100_000;

    public string Name => "import";

    public Task RunAsync()
    {
        var plain = Day(Messages);
        var packed = plain + ".gz";
        if (!File.Exists(packed))
        {
            Programs.Seconds("gzip", "-1", "--keep", plain);
        }

        // The busiest stock and two others, which have about 2% of the messages.
        string[] few = ["--symbols", "S0,S10,S100"];
        var seconds = Measure.Medians(
            3,
            () => Programs.Seconds(Import(plain, few)),
            () => Programs.Seconds(Import(packed, few)),
            () => Programs.Seconds("gzip", "-t", packed));
        Measure.Print(
            "three stocks of a plain file", Messages / seconds[0] / 1e6, "million messages a second   (target: 5)");
        Measure.Print("three stocks of a gzipped file", Messages / seconds[1] / 1e6, "million messages a second");
        Measure.PrintRatio("the gzipped file against gzip -t", seconds[1] / seconds[2], "3 or less");

        var small = Programs.PeakBytes(Import(Day(Messages / 10), []));
        var large = 0.0;
        var allSeconds = Measure.Seconds(() => large = Programs.PeakBytes(Import(plain, [])));
        Measure.Print("every stock", Messages / allSeconds / 1e6, "million messages a second");
        Measure.Print("every stock, memory", large / (1 << 20), "MiB");
        Measure.PrintRatio("the same against a tenth of the messages", large / small, "about 1");
        return Task.CompletedTask;
    }

    private static string[] Import(string file, string[] options) =>
        [Programs.Tool, "import", file, "--from", "itch", "--date", "2020-01-30", .. options];

    private static string Day(int messages)
    {
        var path = Programs.PathOf($"day-{messages}.itch");
        if (!File.Exists(path))
        {
            using (var file = new BufferedStream(File.Create(path + ".part")))
            {
                Write(file, messages);
            }

            File.Move(path + ".part", path);
        }

        return path;
    }

    /// <summary>
    /// Adds, and for each the end of an earlier order: nine in ten by a delete, and the rest by an execution.
    /// </summary>
    private static void Write(Stream file, int messages)
    {
        var random = new Random(1);
        var names = Enumerable.Range(0, Stocks).Select(stock => Encoding.ASCII.GetBytes($"S{stock}".PadRight(8)))
            .ToArray();
        var open = new (int Stock, long Order)[OpenOrders];
        var bytes = new byte[38];
        for (var number = 1L; number <= messages; number++)
        {
            var time = (14_400 * 1_000_000_000L) + (number * (57_000 * 1_000_000_000L / messages));
            ref var slot = ref open[number <= OpenOrders ? number - 1 : random.Next(OpenOrders)];
            if (slot.Order != 0)
            {
                var isDelete = random.Next(10) > 0;
                var end = Start(bytes, isDelete ? 'D' : 'E', isDelete ? 19 : 31, slot.Stock, time, slot.Order);
                BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(2 + 19), 100);
                file.Write(bytes, 0, end);
                slot = default;
                continue;
            }

            slot = ((int)(Stocks * Math.Pow(random.NextDouble(), 2)), number);
            var isBuy = random.Next(2) == 0;
            var length = Start(bytes, 'A', 36, slot.Stock, time, number);
            bytes[2 + 19] = (byte)(isBuy ? 'B' : 'S');
            BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(2 + 20), 100);
            names[slot.Stock].CopyTo(bytes, 2 + 24);
            BinaryPrimitives.WriteInt32BigEndian(
                bytes.AsSpan(2 + 32), 500_000 + ((isBuy ? -100 : 100) * random.Next(1, 20)));
            file.Write(bytes, 0, length);
        }
    }

    /// <summary>Writes what every message about an order starts with, and gives the length with its prefix.</summary>
    private static int Start(Span<byte> bytes, char type, int length, int stock, long time, long order)
    {
        BinaryPrimitives.WriteInt16BigEndian(bytes, (short)length);
        bytes[2] = (byte)type;
        BinaryPrimitives.WriteInt16BigEndian(bytes[3..], (short)(stock + 1));
        BinaryPrimitives.WriteInt64BigEndian(bytes[5..], time);
        BinaryPrimitives.WriteInt64BigEndian(bytes[13..], order);
        return 2 + length;
    }
}
