using System.Text;
using System.Text.RegularExpressions;
using AuctionEngine.Protocols.Captures;

namespace AuctionEngine.Gateways.Tests;

/// <summary><c>run --format pitch</c> and <c>decode</c>.</summary>
public sealed partial class DecodeTests
{
    private const string Header = "time,action,symbol,id,side,type,qty,price,display,flags,bid,ask\n,list,ZVZZT,,,,,10.00,,,,\n";
    private const string Datagram = "1400020101000000062098850000069718D20600";
    private const string Udp = "75317531001C0000" + Datagram;
    private const string Ip = "450000300000400001110000C0000201E9FC0001" + Udp;

    [Fact]
    public void Fills_of_displayed_reserve_hidden_and_routed_shares() => Assert.Equal(
        """
        add_short,order:1,side:B,shares:100,symbol:ZVZZT,price:10.00,flags:1
        executed,order:1,shares:100,execution:000000001
        trade_short,order:B33J9YNRB6,side:B,shares:50,symbol:ZVZZT,price:10.00,execution:000000002
        trade_short,order:B33J9YNRB7,side:B,shares:100,symbol:ZVZZT,price:10.00,execution:000000003
        add_short,order:4,side:B,shares:100,symbol:ZVZZT,price:10.00,flags:1
        reduce_short,order:4,shares:40
        delete,order:4
        add_short,order:4,side:B,shares:60,symbol:ZVZZT,price:9.99,flags:1
        trade_short,order:B33J9YNRB8,side:B,shares:70,symbol:ZVZZT,price:10.02,execution:R00000004
        add_short,order:5,side:B,shares:30,symbol:ZVZZT,price:10.01,flags:1
        executed_at_price,order:5,shares:10,remaining:20,execution:000000005,price:10.02
        modify_short,order:5,shares:20,price:10.02,flags:1
        """,
        Feed("10:00", """
            10:00,new,ZVZZT,reserve,buy,,500,10.00,100,,,
            ,new,ZVZZT,hidden,buy,,50,10.00,0,,,
            ,new,ZVZZT,s1,sell,,250,10.00,,,,
            ,modify,ZVZZT,reserve,,,60,,,,,
            ,modify,ZVZZT,reserve,,,,9.99,,,,
            ,quote,ZVZZT,,,,,,,,9.90,10.02
            ,new,ZVZZT,routed,buy,,100,10.03,,route,,
            ,route_result,ZVZZT,routed,,,70,,,,,
            ,new,ZVZZT,s2,sell,,10,10.00,,,,
            ,quote,ZVZZT,,,,,,,,9.90,10.05
            """));

    [Fact]
    public void An_auction_trade_is_reported_once_and_its_book_never_shows() => Assert.Equal(
        """
        executed_at_price,order:1,shares:100,remaining:0,execution:C00000001,price:10.00
        trade_short,order:B33J9YNRB6,side:B,shares:100,symbol:ZVZZT,price:10.00,execution:C00000002
        auction_summary,symbol:ZVZZT,auction:O,price:10.00,shares:200
        trading_status,symbol:ZVZZT,status:T,reg_sho:0
        """,
        Feed("09:30", """
            09:00,new,ZVZZT,shown,buy,,100,10.01,,,,
            ,new,ZVZZT,b,buy,loo,100,10.00,,,,
            ,new,ZVZZT,s,sell,moo,200,,,,,
            """));

    [Fact]
    public void An_option_and_its_improved_price_never_show()
    {
        var scenario = Repository.PathOf("samples/scenarios/directed-orders.csv");
        Assert.Contains("\"directed\":true", TestTool.Run("run", scenario, "--format", "jsonl").Output, StringComparison.Ordinal);
        Assert.Empty(TestTool.Pipe(TestTool.Run("run", scenario, "--format", "pitch").Succeeded().Bytes, "decode", "-").Succeeded().Output);
    }

    [Fact]
    public void A_capture_is_Ethernet_with_the_exchanges_time_and_a_sound_IP_header()
    {
        var capture = Capture(Header);
        Assert.Equal("4D3CB2A1", Convert.ToHexString(capture[..4]));
        Assert.Equal(new DateTimeOffset(2012, 3, 23, 4, 0, 0, default).ToUnixTimeSeconds(), BitConverter.ToUInt32(capture, 24));
        Assert.Equal(0, capture[54..74].Chunk(2).Sum(word => (word[0] << 8) + word[1]) % 0xFFFF);
        Assert.EndsWith(
            "type:end_of_session,time:17:00:00.000000000,unit:1",
            Plain(TestTool.Pipe(capture, "decode", "-").Output),
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0, "02000000" + Ip)]
    [InlineData(1, "01005E7C0001020000000001810000050800" + Ip + "0000")]
    [InlineData(101, "60000000001C1101" + "00000000000000000000000000000001" + "00000000000000000000000000000001" + Udp)]
    [InlineData(113, "00000304000600000000000000000800" + Ip)]
    [InlineData(276, "0800000000000001030400060000000000000000" + Ip)]
    public void Other_programs_captures_are_read(int linkType, string frame)
    {
        const string Expected =
            "seq:1,type:time,time:09:30:00.000000000,unit:1\nseq:2,type:unit_clear,time:09:30:00.000447000,unit:1";
        var bigEndian = $"A1B2C3D40002000400000000000000000000FFFF{linkType:X8}0000000000000000{frame.Length / 2:X8}{frame.Length / 2:X8}{frame}";
        Assert.Equal(Expected, Plain(TestTool.Pipe(Convert.FromHexString(bigEndian), "decode", "-").Succeeded().Output));
        Assert.Equal(Expected, Plain(TestTool.Pipe(Pcapng(linkType, frame), "decode", "-").Succeeded().Output));
    }

    [Fact]
    public void A_SOUP_log_counts_from_its_login()
    {
        const string Summary = "S34200000JZVZZT   O00001000000000000200\n";
        var lines = TestTool.Pipe($"A  20120323        25\n{Summary}H\n{Summary}", "decode", "-").Succeeded().Lines;
        Assert.Equal(["{\"seq\":25", "{\"seq\":26"], new[] { lines[1][..9], lines[3][..9] });
    }

    [Fact]
    public void Bad_input_says_where_and_keeps_what_came_before()
    {
        var cut = TestTool.Pipe(Capture(Header)[..150], "decode", "-");
        Assert.Equal((2, 3, "error: standard input: frame 2: the file ends in the middle of a record.\n"), (cut.ExitCode, cut.Lines.Length, cut.Error));
        Assert.Equal("error: standard input: line 2: the file ends in the middle of a packet.\n", TestTool.Pipe("H\nS342", "decode", "-").Error);
        Assert.Contains("line 1: it is not a SOUP packet. Give a pcap", TestTool.Pipe(Header, "decode", "-").Error, StringComparison.Ordinal);

        var mixed = TestTool.Pipe(Pcapng(101, Ip, Ip.Replace("14000201", "15000201", StringComparison.Ordinal)), "decode", "-").Succeeded();
        Assert.StartsWith("warning: Skipped 1 of 2 datagrams that are not PITCH. The first is frame 2:", mixed.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_capture_that_ends_inside_a_record_still_warns_of_what_it_skipped()
    {
        var capture = Pcapng(101, Ip, Ip.Replace("14000201", "15000201", StringComparison.Ordinal), Ip);
        var cut = TestTool.Pipe(capture[..^10], "decode", "-");
        Assert.Equal((2, 2), (cut.ExitCode, cut.Lines.Length));
        Assert.StartsWith("warning: Skipped 1 of 2 datagrams", cut.Error, StringComparison.Ordinal);
        Assert.EndsWith("frame 3: the file ends in the middle of a record.\n", cut.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Simple_and_obsolete_packet_blocks_are_read_as_enhanced_ones_are()
    {
        var frame = Convert.FromHexString(Ip);
        var expected = TestTool.Pipe(Pcapng(101, Ip, Ip), "decode", "-").Succeeded().Lines;
        byte[] capture =
        [
            .. Pcapng(101),
            .. Block(3, [.. Word(frame.Length), .. frame]),
            .. Block(2, [0, 0, 9, 0, .. new byte[8], .. Word(frame.Length), .. Word(frame.Length), .. frame]),
        ];
        Assert.Equal(4, expected.Length);
        Assert.Equal(expected, TestTool.Pipe(capture, "decode", "-").Succeeded().Lines);

        byte[] tooLong = [.. Pcapng(101), .. Block(3, [.. Word(frame.Length + 4), .. frame])];
        Assert.Contains(
            "frame 1: a block is damaged", TestTool.Pipe(tooLong, "decode", "-").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_whole_feed_cannot_be_filtered() =>
        Assert.Contains("takes no --events", TestTool.Pipe(Header, "run", "-", "--format", "pitch", "--events", "trade").Error, StringComparison.Ordinal);

    [Fact]
    public void Damaged_files_are_decoded_or_refused()
    {
        var soup = "LUSER  SECRET                       1\nA  20120323         1\nS34080000IZVZZT   O00001000000000000300000000020000001000000000100000\nH\nS34200000JZVZZT   O00001000000000000200\nS\n";
        foreach (var sound in new[] { Capture(Header + "08:00,new,ZVZZT,b,buy,,100,10.00,,,,\n,new,ZVZZT,s,sell,,50,10.00,,,,\n,end,,,,,,,,,,\n"), Pcapng(101, Ip, Ip), Encoding.ASCII.GetBytes(soup) })
        {
            Fuzz.IsTakenOrRefused(sound, 2_000, bytes => CaptureDecoder.Decode(new MemoryStream(bytes), Stream.Null, _ => { }));
        }
    }

    /// <summary>JSONL without its braces and quotes.</summary>
    internal static string Plain(string jsonl) => string.Concat(jsonl.Where(character => character is not ('{' or '}' or '"'))).TrimEnd();

    private static byte[] Capture(string scenario) => TestTool.Pipe(scenario, "run", "-", "--format", "pitch").Succeeded().Bytes;

    /// <summary>The messages of one minute.</summary>
    private static string Feed(string minute, string rows) => string.Join('\n', Plain(TestTool.Pipe(Capture(Header + rows), "decode", "-").Output).Split('\n')
        .Where(line => line.Contains($"time:{minute}", StringComparison.Ordinal) && !line.Contains("type:time", StringComparison.Ordinal)).Select(line => Noise().Replace(line, "")));

    private static byte[] Pcapng(int linkType, params string[] frames)
    {
        return [.. Block(0x0A0D0D0A, Convert.FromHexString("4D3C2B1A01000000FFFFFFFFFFFFFFFF")), .. Block(1, [.. Word(linkType), .. Word(0)]), .. frames.Select(Convert.FromHexString).SelectMany(Packet)];

        static byte[] Packet(byte[] frame) => Block(6, [.. new byte[12], .. Word(frame.Length), .. Word(frame.Length), .. frame, .. new byte[-frame.Length & 3]]);
    }

    private static byte[] Block(int type, byte[] body) =>
        [.. Word(type), .. Word(body.Length + 12), .. body, .. Word(body.Length + 12)];

    private static byte[] Word(int value) => BitConverter.GetBytes(value);

    [GeneratedRegex(@"seq:\d+,type:|,time:[\d:.]+|(?<=order:)0+|,unit:1")]
    private static partial Regex Noise();
}
