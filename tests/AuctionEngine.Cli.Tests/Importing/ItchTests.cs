using AuctionEngine.Protocols.Importing;

namespace AuctionEngine.Cli.Tests;

/// <summary>What each message becomes, whatever its format, told in ITCH.</summary>
public sealed class ItchTests
{
    [Fact]
    public void A_day_becomes_these_rows()
    {
        var day = Import(Feeds.Itch(), "--previous-close", "ZVZZT=10").PlayAll();

        string[] expected =
        [
            "00:01:00 list ZVZZT 10.00",
            "04:00:00 new ZVZZT 1 buy limit gtx 100 9.99",
            "04:00:00 new ZVZZT 2 sell limit gtx 300 10.01",
            "04:00:00 new ZVZZT 3 sell limit gtx 500 10.02",
            "04:00:00 new ZVZZT 4 sell limit gtx 900 10.05",
            "10:00:00 new ZVZZT x1 buy limit ioc 100 10.01",
            "10:00:00 cancel ZVZZT 3 100",
            "10:00:00 cancel ZVZZT 1",
            "10:00:00 new ZVZZT 5 buy limit gtx 200 9.98",
            "10:00:00 tape ZVZZT 7 10.005",
            "11:00:00 halt ZVZZT T1",
            "11:05:00 resume ZVZZT 86400",
            "11:10:00 tape ZVZZT 10.00",
            "11:10:00 new ZVZZT halt-1 INFERRED buy market 700",
            "11:10:00 new ZVZZT halt-2 INFERRED sell market 700",
            "11:10:00 new ZVZZT halt-3 INFERRED sell limit ioc 50 10.00",
            "11:10:00 release ZVZZT",
            "15:59:59.999998999 delay ZVZZT 0.2500001 close",
            "16:00:00.249999099 tape ZVZZT 10.02",
            "16:00:00.249999099 new ZVZZT close-4 INFERRED buy moc 5500",
            "16:00:00.249999099 new ZVZZT close-5 INFERRED sell moc 5000",
            "16:00:00.249999099 new ZVZZT close-6 INFERRED buy loc 1000 10.01",
            "20:00:00.1 cancel ZVZZT 3",
            "20:00:00.1 cancel ZVZZT 4",
            "20:00:00.1 cancel ZVZZT 5",
        ];
        Assert.Equal(expected, day.Rows);
        Assert.Equal(["ZVZZT halt 700 at 10.00", "ZVZZT close 5500 at 10.02"], day.Prints());
        Assert.Equal(Imported.At("16:00:00.2500001"), day.Events<AuctionResult>()[^1].Time);
        Assert.Equal(
            """
            messages read: 24
            skipped by type: 2 (R: 1, S: 1)
            messages about orders from before the file's start: 0
            gaps: 0
            auctions inferred: 2
            executions as arriving orders: 1
            symbols: 1
            rows written: 25

            """,
            day.Result.Error);
    }

    [Fact]
    public void A_users_resting_order_is_hit_in_its_turn()
    {
        var day = Import(new ItchWriter()
            .At("10:00:00").Add(1, 'S', 100, 10)
            .At("10:02:00").Add(2, 'S', 100, 10)
            .At("10:03:00").Execute(1, 100).Execute(2, 60));

        day.PlayTo(Imported.At("10:01:00")).Exchange.Apply(
            Command.New(Imported.At("10:01:00"), "ZVZZT", "mine", Side.Sell, OrderType.Limit, 100, 10m));

        Assert.Equal(
            ["1 100", "mine 60"], day.PlayAll().Events<Trade>().Select(trade => $"{trade.SellId} {trade.Quantity}"));
    }

    [Fact]
    public void An_execution_out_of_turn_or_at_another_price_is_a_cancel_and_a_tape_trade()
    {
        var day = Import(new ItchWriter()
            .At("10:00:00").Add(1, 'S', 100, 10).Add(2, 'S', 100, 10)
            .Execute(2, 30).Execute(1, 100, 9.995m, printable: true).Execute(2, 10, 10, printable: false));

        Assert.Equal(
            ["cancel ZVZZT 2 30", "tape ZVZZT 30 10.00", "cancel ZVZZT 1", "tape ZVZZT 100 9.995", "cancel ZVZZT 2 10"],
            day.Rows[3..].Select(row => row[9..]));
        Assert.Equal(["sell 60 at 10.00"], day.PlayAll().Book("ZVZZT"));
    }

    [Fact]
    public void An_order_that_our_book_cannot_hold_is_counted_and_never_rejected()
    {
        var day = Import(new ItchWriter()
            .At("10:00:00").Add(1, 'S', 100, 10).Add(2, 'B', 100, 10)
            .Add(3, 'B', 100, 9.995m).Add(4, 'B', 2_000_000_000, 9)
            .Execute(1, 50).Delete(1).Delete(3).Delete(4).Delete(77).Delete(2).Add(2, 'B', 5, 9)
            .At("11:00:00").OperationalHalt('H').Status('T').Add(8, 'S', 300, 11).Cancel(8, 100)
            .At("11:01:00").OperationalHalt('T'));

        Assert.Equal(["buy 5 at 9.00"], day.PlayTo(Imported.At("11:00:30")).Book("ZVZZT"));
        Assert.Equal(["buy 5 at 9.00", "sell 200 at 11.00"], day.PlayAll().Book("ZVZZT"));
        Assert.Equal(3, day.Count("orders left off the book"));
        Assert.Equal(1, day.Count("orders held until a halt's end"));
        Assert.Equal(1, day.Count("messages about orders from before the file's start"));
    }

    [Fact]
    public void An_ipo_is_listed_as_one_and_its_cross_may_follow_the_word_that_it_trades()
    {
        var day = Import(new ItchWriter()
            .At("03:00:00").Directory(isIpo: true).Status('H', "IPO1")
            .At("10:00:00").Status('Q').Imbalance('H', 900, 'N', 0, 16)
            .At("11:00:00").Status('T').Add(1, 'B', 100, 15)
            .At("11:00:00.001").Cross('H', 1000, 17.5m)).PlayAll();

        Assert.Equal(["ZVZZT ipo 1000 at 17.50"], day.Prints());
        Assert.Equal(["buy 100 at 15.00"], day.Book("ZVZZT"));
    }

    [Fact]
    public void A_cross_that_no_orders_can_make_is_named_and_goes_to_the_tape()
    {
        var day = Import(new ItchWriter()
            .At("10:00:00").Add(1, 'S', 100, 10)
            .At("12:00:00").Execute(1, 40, 10, printable: false).Cross('C', 500, 10)).PlayAll();

        Assert.Contains(
            "No orders can be inferred for ZVZZT's close of 500 shares at 10.00, on 2020-01-30 at 12:00:00",
            day.Result.Error);
        Assert.Equal(["12:00:00 cancel ZVZZT 1 40", "12:00:00 tape ZVZZT 500 10.00"], day.Rows[2..]);
        Assert.Equal(1, day.Count("auctions that could not be inferred"));
    }

    [Fact]
    public void A_cross_that_the_displayed_book_supplies_one_side_of_needs_one_order()
    {
        var day = Import(new ItchWriter()
            .At("09:00:00").Add(1, 'B', 300, 10).Add(2, 'B', 300, 9.90m)
            .At("09:30:00").Cross('O', 400, 9.90m)
            .Execute(1, 300, 9.90m, printable: false).Execute(2, 100, 9.90m, printable: false));

        Assert.Single(day.Commands, command => command.Member == "INFERRED");
        Assert.Equal(["ZVZZT open 400 at 9.90"], day.PlayAll().Prints());
        Assert.Equal(["buy 200 at 9.90"], day.Book("ZVZZT"));
    }

    [Fact]
    public void A_cross_beyond_what_has_been_read_is_waited_for_while_its_imbalance_is_fresh()
    {
        var itch = new ItchWriter().At("15:59:59").Imbalance('C', 500, 'N', 0, 10).In("OTHER");
        for (var order = 1; order <= 100; order++)
        {
            itch.At($"16:00:00.{order:D3}").Add(order, 'B', 100, 5);
        }

        var file = itch.In("ZVZZT").At("16:00:00.5").Cross('C', 500, 10.01m).ToFile();
        var context = new ImportContext(
            new(VenueFormat.Itch, default) { Date = new(2020, 1, 30), Lookahead = 8 }, Assert.Fail);
        var log = new EventLog();
        var exchange = new Exchange(log, context.Rulebook);

        Importer.Run(
            context, [new("day", new MemoryStream(file), file)], (in command) => Assert.True(exchange.Apply(command)));
        exchange.AdvanceTo(Imported.At("17:00:00"));

        var close = Assert.Single(log.Events.OfType<AuctionResult>(), auction => auction.Shares > 0);
        Assert.Equal((Imported.At("16:00:00.5"), (Price)10.01m, 500L), (close.Time, close.Price, close.Shares));
    }

    [Fact]
    public void Mold_packets_are_put_in_order_and_their_duplicates_and_gaps_are_counted()
    {
        var itch = new ItchWriter().At("10:00:00");
        for (var order = 1; order <= 8; order++)
        {
            itch.Add(order, 'B', order, 10);
        }

        var capture = Feeds.Capture(
            Packet(1, 2),
            Packet(4, 1),
            Packet(2, 2),
            "not a feed"u8.ToArray(),
            Packet(4, 1),
            Packet(7, 2),
            Packet(10, 0));

        var day = Imported.Of(capture, "itch");

        Assert.Equal(["1", "2", "3", "4", "7", "8"], day.Commands.Skip(1).Select(command => command.Id.ToString()));
        Assert.Equal(Imported.At("10:00:00"), day.Commands[^1].Time);
        Assert.Contains("gaps: 2 (messages lost: 3)", day.Result.Error);
        Assert.Equal(2, day.Count("duplicate messages"));

        byte[] Packet(int first, int count) => ItchWriter.Mold(first, [.. itch.Messages.Skip(first - 1).Take(count)]);
    }

    [Fact]
    public void Files_are_merged_by_the_dates_in_their_names_and_symbols_are_picked()
    {
        using var folder = new ScratchFolder();
        var bytes = Feeds.Itch().In("OTHER").Add(9, 'B', 1, 1).Delete(9).ToFile();
        string[] files = [folder.PathOf("S013120-v50.txt"), folder.PathOf("01302020.NASDAQ_ITCH50")];
        Array.ForEach(files, file => File.WriteAllBytes(file, bytes));

        var days = Imported.OfFiles([.. files, "--from", "itch", "--symbols", "zvzzt,NONE"]).PlayAll();

        Assert.Equal(
            [30, 30, 31, 31],
            days.Events<AuctionResult>().Where(auction => auction.Shares > 0).Select(auction => auction.Time.Date.Day));
        Assert.Equal(["ZVZZT"], days.Exchange.Symbols);
        Assert.Equal(4, days.Count("messages of other symbols or days"));
        Assert.Contains("Nothing was imported for NONE.", days.Result.Error);
    }

    private static Imported Import(ItchWriter itch, params string[] options) =>
        Imported.Of(itch.ToFile(), "itch", ["--date", Imported.Day, .. options]);
}
