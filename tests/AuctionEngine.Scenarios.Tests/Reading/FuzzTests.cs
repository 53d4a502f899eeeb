using System.Text;
using static AuctionEngine.Scenarios.Tests.Files;

namespace AuctionEngine.Scenarios.Tests;

/// <summary>Any bytes give a result or a refusal. FUZZ_CASES sets how many are tried.</summary>
public class FuzzTests
{
    private static readonly int Cases = Sweep.Setting("FUZZ_CASES", 2_000);

    private static readonly byte[][] Splinters = [.. (
        "\"|\"\"|,|;|\t|\n|\r|#| |-|.|$|=\"|'|'\"|\0|\uFEFF|é|sep=|1e99|1e-99|0|999999999999999999|9223372036854775807|99999999999999.9999|1,200|2199-12-31 |2011-01-01T|"
        + "3/4/12 | PM|+14:00|Z|*|settings|end|list|ipo|delay|extend|86400|option|partial_post=|rulebook={|seed=").Split('|').Select(Utf8), [0xFF], [0xC3], [0x1F, 0x8B]];

    [Fact]
    public void A_damaged_scenario_plays_or_is_refused()
    {
        var samples = Directory.GetFiles(Repository.PathOf("samples/scenarios")).Order(StringComparer.Ordinal).Select(File.ReadAllBytes)
            .Concat(Enumerable.Range(1, 8).Select(RandomScenario.Mixed).Select(day => Utf8(ScenarioWriter.ToText(day.Commands.Take(30), day.Seed, day.Rulebook))));

        Fuzz([.. samples], bytes =>
        {
            FileCheck.Run(new MemoryStream(bytes), "day.csv", null, _ => { }, _ => { });
            using var reader = new ScenarioReader(new MemoryStream(bytes), "day.csv");
            using var writer = new CsvEventWriter(Stream.Null);
            var sink = new EventFilter(writer, [.. Enum.GetValues<EventKind>().Except([EventKind.Update])], fault => Assert.Fail(fault.Message));
            var until = new[] { MarketTime.MaxValue, reader.Start + TimeSpan.FromDays(5) }.Min();
            ScenarioPlayer.Play(reader, new(sink, Rulebook.Bats2011 with { UpdateInterval = TimeSpan.FromMinutes(1) }), until);
        });
    }

    [Fact]
    public void A_damaged_list_of_orders_crosses_or_is_refused() => Fuzz(
        [
            Utf8("id,side,qty,price,display\na,buy,100,10.05,\nb,sell,\"1,200\",,0\nc,SS,300,$9.99,100\n"),
            Utf8("side;qty;price\nB;1.200;10,05\nS;5;9,999\n"),
            Utf8("# A broker's basket, with a modify and a partial cancel after its two orders.\n"
                + "action,symbol,id,type,tif,qty,price\nBUY,A,1,LMT,OPG,300,10\nSELL,A,2,MKT,,200,\nmodify,A,1,,OPG,400,11\ncancel,A,2,,,50,\n"),
        ],
        bytes =>
        {
            var list = new OrderList("orders.csv", _ => { });
            OrderList(bytes).ForEach(row => list.Play(row));
            Assert.All(list.Auctions, auction => auction.Run(10m, null, new EventLog()));
        });

    private static void Fuzz(byte[][] samples, Action<byte[]> read)
    {
        var (random, refused) = (new Random(Sweep.Setting("RANDOM_SEED", 1)), 0);
        for (var round = 0; round < Cases; round++)
        {
            var bytes = Damage(samples[random.Next(samples.Length)], random);
            bytes = random.Next(20) switch { 0 => Damage(Gzip(bytes), random), 1 => Damage(Encoding.Unicode.GetBytes(Encoding.UTF8.GetString(bytes)), random), _ => bytes };
            var failure = Record.Exception(() => read(bytes));
            Assert.True(failure is null or ScenarioException, $"{failure}\nIn base 64: {Convert.ToBase64String(bytes)}");
            Assert.DoesNotContain(failure?.Message ?? "", char.IsControl);
            refused += failure is null ? 0 : 1;
        }

        // Both outcomes must be common, or the cases test little.
        Assert.InRange(refused, Cases / 10, Cases - (Cases / 20));
    }

    private static byte[] Damage(byte[] bytes, Random random)
    {
        for (var left = random.Next(1, 4); left > 0 && bytes.Length > 0; left--)
        {
            var (at, from) = (random.Next(bytes.Length), random.Next(bytes.Length));
            var cell = bytes.AsSpan(at).IndexOfAny((byte)',', (byte)'\n') + 1;
            var (start, end, insert) = random.Next(5) switch
            {
                0 => (at, at + 1, [(byte)random.Next(256)]),
                1 => (at, at + random.Next(12), []),
                2 => (at, at, bytes[from..Math.Min(bytes.Length, from + random.Next(60))]),
                3 => (at, at, Splinters[random.Next(Splinters.Length)]),
                _ => (at + cell, at + cell + Math.Max(0, bytes.AsSpan(at + cell).IndexOfAny((byte)',', (byte)'\n')), Splinters[random.Next(Splinters.Length)]),
            };
            bytes = [.. bytes[..start], .. insert, .. bytes[Math.Min(bytes.Length, end)..]];
        }

        return bytes;
    }
}
