using System.IO.Compression;
using System.Text;
using AuctionEngine.Protocols.Captures;

namespace AuctionEngine.Cli.Tests;

/// <summary>A small file of each format, with orders, executions, a halt and a cross.</summary>
internal static class Feeds
{
    public static string SamplePath => Repository.PathOf("samples/market-data/ZVZZT-2026-03-20.pitch");

    private static string HaltPath => Repository.PathOf("samples/scenarios/halt-auction.csv");

    public static TheoryData<string> Names =>
        ["itch", "mold", "pitch", "ascii", "dbn", "csv", "lobster", "gzip", "zstd"];

    public static (string Format, byte[] Bytes) Named(string name) => name switch
    {
        "itch" => ("itch", Itch().ToFile()),
        "mold" =>
            ("itch", Capture([.. Itch().Messages.Select((message, index) => ItchWriter.Mold(index + 1, message))])),
        "pitch" => ("pitch", TestTool.Run("run", HaltPath, "--format", "pitch").Bytes),
        "ascii" => ("pitch", File.ReadAllBytes(SamplePath)),
        "dbn" => ("mbo", Dbn(version: 2, withStatistics: true)),
        "csv" => ("mbo", Encoding.ASCII.GetBytes(Csv)),
        "lobster" => ("lobster", Encoding.ASCII.GetBytes(Lobster)),
        "gzip" => ("itch", Gzip(Itch().ToFile())),
        _ => ("itch", Zstd(Itch().ToFile())),
    };

    public const string Csv = """
        ts_recv,ts_event,rtype,publisher_id,instrument_id,action,side,price,size,channel_id,order_id,flags,ts_in_delta,sequence,symbol
        0,2020-01-30T08:00:00.000000000Z,160,2,7,R,N,,0,0,0,8,0,0,ZVZZT
        0,2020-01-30T15:00:00.000000001Z,160,2,7,A,B,9.990000000,100,0,1,130,0,1,ZVZZT
        0,2020-01-30 15:00:01+00:00,160,2,7,A,A,10.01,300,0,2,130,0,2,ZVZZT
        0,1580396402000000000,160,2,7,T,B,10010000000,150,0,0,0,0,3,ZVZZT
        0,1580396402000000000,160,2,7,F,A,10010000000,100,0,2,0,0,3,ZVZZT
        0,1580396402000000000,160,2,7,C,A,10010000000,100,0,2,130,0,3,ZVZZT
        0,2020-01-30T10:00:03-05:00,160,2,7,M,B,9.990000000,60,0,1,134,0,9,ZVZZT
        0,2020-01-30T15:00:04Z,160,2,7,M,B,10.000000000,60,0,1,130,0,10,ZVZZT
        0,2020-01-30T15:00:05Z,160,2,7,T,N,10.005000000,7,0,0,130,0,11,ZVZZT
        0,2020-01-30T15:00:06Z,160,2,7,R,N,,0,0,0,8,0,0,ZVZZT

        """;

    public const string Lobster = """
        34200.25,6,-1,5000,100000,-1
        34201,1,1,100,99900,1
        34202.5,1,2,300,100100,-1
        34203,4,2,100,100100,-1
        34204,2,1,40,99900,1
        34205,5,0,7,100050,1
        34206,4,99,50,100000,1
        36000,7,0,0,-1,-1
        36300,7,0,0,0,-1
        36600,4,2,200,100100,-1
        36600,6,-1,900,100200,-1
        36600,7,0,0,1,-1
        36601,3,1,60,99900,1

        """;

    public static ItchWriter Itch() => new ItchWriter()
        .At("03:00:00").SystemEvent('O').Directory().Status('T')
        .At("04:00:00").Add(1, 'B', 100, 9.99m).Add(2, 'S', 300, 10.01m)
        .Add(3, 'S', 500, 10.02m).Add(4, 'S', 900, 10.05m)
        .At("09:30:00.5").Cross('O', 0, 0)
        .At("10:00:00").Execute(2, 100).Cancel(3, 100).Replace(1, 5, 200, 9.98m).Hidden(7, 10.005m)
        .At("11:00:00").Status('H', "T1")
        .At("11:05:00").Status('Q', "T3").Imbalance('H', 700, 'S', 50, 10)
        .At("11:10:00").Cross('H', 700, 10).Status('T')
        .At("15:59:59").Imbalance('C', 5000, 'B', 1500, 10.01m)
        .At("16:00:00.2500001").Execute(2, 200, 10.02m, printable: false)
        .Execute(3, 300, 10.02m, printable: false).Cross('C', 5500, 10.02m)
        .At("20:00:00.1").Delete(3).Delete(4).Delete(5);

    public static byte[] Dbn(int version, bool withStatistics)
    {
        using var dbn = new DbnWriter(version);
        dbn.At("10:00:00").Order('A', 'B', 1, 100, 9.99m).Order('A', 'A', 2, 300, 10.01m)
            .At("11:00:00").Status(8).At("11:05:00").Status(3).At("11:10:00").Status(7)
            .At("15:59:59").Imbalance('C', 5000, 'B', 200, 10)
            .At("16:00:00.1").Order('T', 'N', 0, 5, 10)
            .At("16:00:00.25").Order('F', 'A', 2, 200, 10.01m)
            .Order('C', 'A', 2, 200, 10.01m).Order('T', 'N', 0, 5200, 10.01m);
        return (withStatistics ? dbn.Statistic(11, 5200, 10.01m) : dbn).ToFile();
    }

    /// <summary>A capture with a datagram each millisecond from 10:00.</summary>
    public static byte[] Capture(params byte[][] datagrams)
    {
        using var bytes = new MemoryStream();
        var capture = new PcapWriter(bytes);
        foreach (var (index, datagram) in datagrams.Index())
        {
            capture.Write(Imported.At("10:00:00") + TimeSpan.FromMilliseconds(index), datagram);
        }

        return bytes.ToArray();
    }

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    public static byte[] Zstd(byte[] bytes)
    {
        using var compressor = new ZstdSharp.Compressor();
        return compressor.Wrap(bytes).ToArray();
    }
}
