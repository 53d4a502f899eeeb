using System.Text;
using AuctionEngine.Gateways.Tests;

namespace AuctionEngine.Cli.Tests;

public sealed class BadMarketDataTests
{
    private static readonly string[] Options = ["--symbols", "ZVZZT", "--date", Imported.Day];

    public static TheoryData<string> Names => Feeds.Names;

    [Theory]
    [MemberData(nameof(Names))]
    public void Any_bytes_give_exit_code_2_or_a_scenario_with_no_rejection(string name)
    {
        var (format, sound) = Feeds.Named(name);
        var codes = new HashSet<int>();
        foreach (var bytes in Fuzz.Mutations(sound, cases: 100))
        {
            var result = TestTool.Pipe(bytes, ["import", "-", "--from", format, .. format == "lobster" ? Options : []]);
            Assert.True(result.ExitCode is 0 or 2, $"{result.Error}{Convert.ToHexString(bytes)}");
            codes.Add(result.ExitCode);

            // A damaged date may lie a century on, and the days between take long to play.
            if (result.ExitCode == 0 && new Imported(result) is { Commands: [var first, ..] } day)
            {
                day.PlayTo(new[] { day.Commands[^1].Time, first.Time + TimeSpan.FromDays(4) }.Min());
            }
        }

        Assert.Equal([0, 2], codes.Order());
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_wrong_format_names_the_right_one_and_writes_nothing(string name)
    {
        var (format, bytes) = Feeds.Named(name);
        foreach (var wrong in ((string[])["itch", "pitch", "mbo", "lobster"]).Where(other => other != format))
        {
            var result = TestTool.Pipe(bytes, "import", "-", "--from", wrong);

            Assert.Equal((2, ""), (result.ExitCode, result.Output));
            Assert.Contains($"use --from {format}.", result.Error);
        }
    }

    [Theory]
    [InlineData("itch")]
    [InlineData("mold")]
    [InlineData("pitch")]
    [InlineData("ascii")]
    [InlineData("dbn")]
    [InlineData("csv")]
    [InlineData("lobster")]
    [InlineData("gzip")]
    public void A_cut_file_gives_what_it_holds_and_a_warning(string name)
    {
        var (format, bytes) = Feeds.Named(name);
        var whole = Imported.Of(bytes, format, Options);

        var cut = Imported.Of(bytes[..^3], format, Options).PlayAll();

        Assert.Contains("cut short", cut.Result.Error);
        Assert.DoesNotContain("cut short", whole.Result.Error);
        Assert.InRange(whole.Count("messages read") - cut.Count("messages read"), 0, 10);
        Assert.Equal(whole.Rows[..3], cut.Rows[..3]);
    }

    [Fact]
    public void Two_days_that_were_joined_into_one_file_get_a_warning()
    {
        var joined = Imported.Of([.. Feeds.Itch().ToFile(), .. Feeds.Itch().ToFile()], "itch", Options).PlayAll();

        Assert.Contains("The time goes back from 2020-01-30T20:00:00.1", joined.Result.Error);
    }

    [Theory]
    [InlineData("itch")]
    [InlineData("dbn")]
    [InlineData("csv")]
    [InlineData("lobster")]
    public void Run_names_the_import_that_a_vendors_file_needs(string name)
    {
        var (format, bytes) = Feeds.Named(name);

        Assert.Contains($"import FILE --from {format}", TestTool.Pipe(bytes, "run", "-").Error);
    }

    [Fact]
    public void A_cut_zstd_file_gives_its_whole_blocks()
    {
        var itch = new ItchWriter().At("10:00:00");
        for (var order = 1; order <= 10_000; order++)
        {
            itch.Add(order, 'B', order, 10);
        }

        var cut = Imported.Of(Feeds.Zstd(itch.ToFile())[..^10], "itch", Options);

        Assert.Contains("cut short", cut.Result.Error);
        Assert.InRange(cut.Count("messages read"), 6_000, 9_999);
    }

    [Theory]
    [InlineData("", "--from itch", "It is empty.")]
    [InlineData("time,action,symbol\n", "--from mbo", "Nor does it start like any other format")]
    [InlineData("5859400,200,5853300,18\n", "--from lobster", "order book file: give the message file")]
    [InlineData(Feeds.Lobster, "--from lobster", "Give it with --symbols.")]
    [InlineData(Feeds.Lobster, "--from lobster --symbols A --date 2020-02-01", "2020-02-01 is not a trading day")]
    [InlineData(Feeds.Lobster + "36602,1,3,ten,99900,1\n", "--from lobster --symbols A", "line 14: found 'ten'")]
    [InlineData("ts_event,action,side,depth,price,size,symbol,order_id\n", "--from mbo", "none of Databento's schemas")]
    [InlineData(Feeds.Csv + "0,2020-01-30T15:00:07Z,160,3,7,A,B,1.0,1,0,1,0,0,0,ZVZZT\n", "--from mbo", "two venues")]
    [InlineData(
        Feeds.Csv + "0,2020-01-30T15:00:07Z,160,2,7,A,B,1.0,1,0,1,64,0,0,ZVZZT\n", "--from mbo", "a price level")]
    [InlineData(Feeds.Csv, "--from mbo --previous-close 1,234.50", "no commas in a price")]
    [InlineData(Feeds.Csv, "--from mbo --previous-close A=ten", "'A=ten' is not a price")]
    [InlineData(Feeds.Csv, "--from mbo --symbols A,,B", "'' is not a stock's symbol")]
    [InlineData(Feeds.Csv, "--from mob", "not one of itch, pitch, mbo, lobster")]
    [InlineData(Feeds.Csv, "--symbols A", "--from")]
    public void What_cannot_be_meant_is_refused(string input, string options, string message)
    {
        var result = TestTool.Pipe(Encoding.ASCII.GetBytes(input), ["import", "-", .. options.Split(' ')]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Error);
    }
}
