using System.Text;

namespace AuctionEngine.Cli.Tests;

/// <summary>What is each format's own.</summary>
public sealed class FormatTests
{
    [Theory]
    [InlineData("mold")]
    [InlineData("gzip")]
    [InlineData("zstd")]
    public void Itch_gives_the_same_rows_however_it_is_wrapped(string name) =>
        Assert.Equal(
            Imported.Of(Feeds.Itch().ToFile(), "itch", "--date", Imported.Day).Rows,
            Imported.Of(Feeds.Named(name).Bytes, "itch", "--date", Imported.Day).Rows);

    [Fact]
    public void The_sample_in_ascii_pitch_prints_its_open_and_its_close()
    {
        var day = Imported.OfFiles(Feeds.SamplePath, "--from", "pitch").PlayAll();

        Assert.Equal(["ZVZZT open 8000 at 50.00", "ZVZZT close 123000 at 50.03"], day.Prints());
        Assert.Equal(["buy 500 at 49.99", "buy 1000 at 49.98"], day.Book("ZVZZT")[..2]);
        Assert.Equal("sell 300 at 50.03", day.Book("ZVZZT")[20]);
        Assert.Equal(new DateOnly(2026, 3, 20), day.Exchange.Now.Date);
    }

    [Fact]
    public void Ascii_pitch_may_use_an_id_again_and_has_long_forms()
    {
        var day = Imported.Of(
            Encoding.ASCII.GetBytes("""
                A  20200130         1
                S36000000d00000000000AB000100BRK B   0000100000Y
                H
                36000001X00000000000A000100
                36000001A00000000000AB000100BRK B 0000100100Y
                36000002r00000000000HB000007BRK B   0000100150R00000000001
                36000003RBRK B   B
                36000004sBRK B

                """),
            "pitch");

        string[] expected =
        [
            "10:00:00 new BRK.B 00000000000A buy limit gtx 100 10.00",
            "10:00:00.001 cancel BRK.B 00000000000A",
            "10:00:00.001 new BRK.B 00000000000A-1 buy limit gtx 100 10.01",
            "10:00:00.002 tape BRK.B 7 10.015",
            "10:00:00.004 cancel BRK.B 00000000000A-1",
        ];
        Assert.Equal(expected, day.PlayAll().Rows[1..]);
        Assert.Contains("gives no date, so it is taken as 2012-03-23", day.Result.Error);
    }

    [Fact]
    public void A_pitch_execution_that_leaves_another_size_sends_its_order_to_the_back()
    {
        // Two adds of 300 at 10.05, of which the first trades 100 and then shows 500. The second is the capture's.
        var packet = "6200030101000000"
            + "1A22000000000100000000000000422C015A565A5A5420ED0301"
            + "1A22000000000200000000000000422C015A565A5A5420ED0301"
            + "262400000000010000000000000064000000F401000007000000000000009488010000000000";

        var day = Imported.Of(Feeds.Capture(Convert.FromHexString(packet)), "pitch").PlayAll();

        Assert.Equal(["buy 300 at 10.05", "buy 500 at 10.05"], day.Book("ZVZZT"));
        Assert.Equal(Imported.At("10:00:00"), Assert.Single(day.Events<Trade>()).Time);
    }

    [Theory]
    [InlineData(6, 1_000)]
    [InlineData(9, 1)]
    public void A_pcapng_capture_gives_its_date_in_the_unit_that_it_names(byte digits, long nanoseconds)
    {
        var frame = Feeds.Capture(ItchWriter.Mold(1, [.. Feeds.Itch().Messages]))[(24 + 16)..];
        var time = Imported.At("10:00:00").UnixNanoseconds / nanoseconds;
        byte[] capture =
        [
            .. Block(0x0A0D0D0A, Words(0x1A2B3C4D, 1, -1, -1)),
            .. Block(1, Words(1, 0, 9 | (1 << 16), digits)),
            .. Block(6, [.. Words(0, (int)(time >> 32), (int)time, frame.Length, frame.Length), .. frame]),
        ];

        Assert.Equal(Imported.At("20:00:00.1"), Imported.Of(capture, "itch").Commands[^1].Time);

        static byte[] Words(params int[] words) => [.. words.SelectMany(BitConverter.GetBytes)];

        static byte[] Block(int type, byte[] body)
        {
            byte[] padded = [.. body, .. new byte[-body.Length & 3]];
            return [.. Words(type, padded.Length + 12), .. padded, .. Words(padded.Length + 12)];
        }
    }

    [Fact]
    public void Databentos_csv_is_read_with_its_times_and_prices_in_any_form()
    {
        var day = Imported.Of(Feeds.Named("csv").Bytes, "mbo").PlayAll();

        string[] expected =
        [
            "10:00:00.000000001 new ZVZZT 1 buy limit gtx 100 9.99",
            "10:00:01 new ZVZZT 2 sell limit gtx 300 10.01",
            "10:00:02 new ZVZZT x1 buy limit ioc 100 10.01",
            "10:00:02 tape ZVZZT 50 10.01",
            "10:00:03 cancel ZVZZT 1 40",
            "10:00:04 modify ZVZZT 1 60 10.00",
            "10:00:05 tape ZVZZT 7 10.005",
            "10:00:06 cancel ZVZZT 2",
            "10:00:06 cancel ZVZZT 1",
        ];
        Assert.Equal(expected, day.Rows[1..]);
        Assert.Equal(1, day.Count("gaps"));
    }

    [Fact]
    public void Databentos_other_schemas_are_files_of_their_own()
    {
        using var folder = new ScratchFolder();
        string[] files =
        [
            folder.Write("mbo.csv", Feeds.Csv),
            folder.Write(
                "status.csv",
                "ts_event,action,is_trading,symbol\n2020-01-30T16:00:00Z,8,N,ZVZZT\n2020-01-30T16:10:00Z,7,Y,ZVZZT\n"),
            folder.Write(
                "imbalance.csv",
                "ts_event,ref_price,paired_qty,total_imbalance_qty,auction_type,side,symbol\n"
                + "2020-01-30T20:59:59Z,10.0,500,70,C,A,ZVZZT\n"),
            folder.Write(
                "statistics.csv",
                "ts_event,price,quantity,stat_type,symbol\n"
                + "2020-01-30T16:10:00Z,10.1,40,16,ZVZZT\n2020-01-30T21:00:00Z,10.0,500,11,ZVZZT\n"),
        ];

        var day = Imported.OfFiles([.. files, "--from", "mbo"]).PlayAll();

        Assert.Equal(["ZVZZT halt 40 at 10.10", "ZVZZT close 500 at 10.00"], day.Prints());
        Assert.EndsWith("INFERRED sell loc 70 10.00", day.Rows[^1]);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, true)]
    [InlineData(3, true)]
    [InlineData(3, false)]
    public void Dbn_gives_its_halts_and_its_cross_with_or_without_statistics(int version, bool withStatistics)
    {
        var day = Imported.Of(Feeds.Dbn(version, withStatistics), "mbo").PlayAll();

        Assert.Equal(["ZVZZT close 5200 at 10.01"], day.Prints());
        Assert.Equal(["buy 100 at 9.99", "sell 100 at 10.01"], day.Book("ZVZZT"));
        Assert.Equal(
            [5L],
            day.Commands.Where(command => command.Action == CommandAction.Tape)
                .Select(tape => tape.Quantity).OfType<long>());
        Assert.Equal(
            ["halted", "quote_only"],
            day.Events<StatusChanged>().Select(change => change.Status.Word()).Skip(2).Take(2));
    }

    [Fact]
    public void Lobster_takes_its_symbol_and_date_from_the_files_name()
    {
        using var folder = new ScratchFolder();
        var file = folder.Write("ZVZZT_2020-01-30_34200000_57600000_message_10.csv", Feeds.Lobster);

        var day = Imported.OfFiles(file, "--from", "lobster");

        Assert.Equal(["buy 60 at 9.99", "sell 200 at 10.01"], day.PlayTo(Imported.At("10:05:00")).Book("ZVZZT"));
        Assert.Equal(["ZVZZT open 5000 at 10.00", "ZVZZT halt 900 at 10.02"], day.PlayAll().Prints());
        Assert.Empty(day.Book("ZVZZT"));
        Assert.Contains("09:30:06 tape ZVZZT 50 10.00", day.Rows);
        Assert.Equal(1, day.Count("messages about orders from before the file's start"));
    }

    [Fact]
    public void The_rulebook_lets_a_tape_trade_set_the_reference_before_the_open_but_not_restrict_short_sales()
    {
        var events = TestTool.Pipe(
            """
            time,action,symbol,qty,price,note
            ,settings,,,,"rulebook={""tape_always_counts"":true}"
            ,list,ZVZZT,,10.00,
            09:00:00,tape,ZVZZT,100,5.00,
            """,
            "run", "-", "--format", "jsonl", "--events", "auction,short_sale", "--until", "10:00").Succeeded().Events;

        Assert.Equal(5m, Assert.Single(events).GetProperty("tie_breaker").GetDecimal());
    }
}
