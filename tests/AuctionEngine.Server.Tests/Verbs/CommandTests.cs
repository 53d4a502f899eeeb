using AuctionEngine.Scenarios;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Verbs;

public sealed class CommandTests
{
    private const string Header = "time,action,symbol,id,member,side,type,tif,qty,price,display,flags,bid,ask,seconds,auction,improve_price,directed_to,counterparty,capacity,note,level,ratio";

    /// <summary>A day of command lines, each with the row that it must become. A line with no row moves the clock.</summary>
    private static readonly (string Words, string Row)[] Day =
    [
        ("desk list ZVZZT 10.00 --restricted", "action=list symbol=ZVZZT price=10.00 flags=restricted"),
        ("desk list zipo 16 --ipo", "action=list symbol=ZIPO price=16.00 flags=ipo"),
        ("desk list SPY120421C00140000 1.05 --option --penny", "action=list symbol=SPY120421C00140000 price=1.05 flags=option+penny"),
        ("desk lift ZVZZT", "action=lift symbol=ZVZZT"),
        ("desk correct-close ZVZZT 10.01", "action=correct_close symbol=ZVZZT price=10.01"),
        ("desk issue_price ZIPO 17", "action=issue_price symbol=ZIPO price=17.00"),
        ("clock 09:00", ""),
        ("desk delay * --auction open --seconds 0.5", "action=delay symbol=* seconds=0.5 auction=open"),
        ("desk suspend ZVZZT --auction close", "action=suspend symbol=ZVZZT auction=close"),
        ("desk reinstate ZVZZT --auction close", "action=reinstate symbol=ZVZZT auction=close"),
        ("order new ZVZZT buy 300 10.05 --type loo --id o1", "action=new symbol=ZVZZT id=o1 side=buy type=loo qty=300 price=10.05"),
        ("order new ZVZZT short-exempt 200 --type moo --id o2 --member B", "action=new symbol=ZVZZT id=o2 member=B side=short_exempt type=moo qty=200"),
        ("order new ZVZZT buy 100 9.00 --type rho --id o3", "action=new symbol=ZVZZT id=o3 side=buy type=limit tif=rho qty=100 price=9.00"),
        ("clock 10:00", ""),
        ("desk correct-official ZVZZT 10.02 --auction open", "action=correct_official symbol=ZVZZT price=10.02 auction=open"),
        ("desk bust ZVZZT 1", "action=bust symbol=ZVZZT id=1"),
        ("market quote ZVZZT --bid 9.98 --ask 10.02", "action=quote symbol=ZVZZT bid=9.98 ask=10.02"),
        ("market tape ZVZZT 100 10.00", "action=tape symbol=ZVZZT qty=100 price=10.00"),
        ("order new ZVZZT short 500 10.10 --id c1 --display 100 --post-only --no-slide --tif gtx", "action=new symbol=ZVZZT id=c1 side=short type=limit tif=gtx qty=500 price=10.10 display=100 flags=no_slide+post_only"),
        ("order new ZVZZT sell 100 10.20 --id c2 --display 0", "action=new symbol=ZVZZT id=c2 side=sell type=limit qty=100 price=10.20 display=0"),
        ("order new ZVZZT buy 100 9.50 --id c3 --partial-post 25", "action=new symbol=ZVZZT id=c3 side=buy type=limit qty=100 price=9.50 flags=partial_post=25"),
        ("order new ZVZZT buy 100 10.10 --id c4 --iso --tif ioc", "action=new symbol=ZVZZT id=c4 side=buy type=limit tif=ioc qty=100 price=10.10 flags=iso"),
        ("order new ZVZZT buy 100 --id c5 --route --member B", "action=new symbol=ZVZZT id=c5 member=B side=buy type=market qty=100 flags=route"),
        ("market route-result ZVZZT c5 100 10.02 --member B", "action=route_result symbol=ZVZZT id=c5 member=B qty=100 price=10.02"),
        ("order modify ZVZZT c3 --qty 50 --price 9.51 --expected-qty 100", "action=modify symbol=ZVZZT id=c3 qty=50 price=9.51 flags=expected_qty=100"),
        ("order cancel ZVZZT c2 --qty 40", "action=cancel symbol=ZVZZT id=c2 qty=40"),
        ("order cancel ZVZZT c2", "action=cancel symbol=ZVZZT id=c2"),
        ("desk force-cancel ZVZZT c3", "action=force_cancel symbol=ZVZZT id=c3"),
        ("desk halt ZVZZT --note =News", "action=halt symbol=ZVZZT note='=News"),
        ("desk resume ZVZZT --seconds 60", "action=resume symbol=ZVZZT seconds=60"),
        ("desk ipo ZIPO", "action=ipo symbol=ZIPO"),
        ("order new ZIPO buy 100 17.50 --id i1", "action=new symbol=ZIPO id=i1 side=buy type=limit qty=100 price=17.50"),
        ("order new ZIPO sell 100 17.25 --id i2", "action=new symbol=ZIPO id=i2 side=sell type=limit qty=100 price=17.25"),
        ("desk hold ZIPO", "action=hold symbol=ZIPO"),
        ("desk extend ZIPO --seconds 120", "action=extend symbol=ZIPO seconds=120"),
        ("desk release ZIPO --bid 17 --ask 18", "action=release symbol=ZIPO bid=17.00 ask=18.00"),
        ("desk register MAKR --symbol SPY120421C00140000", "action=register symbol=SPY120421C00140000 member=MAKR"),
        ("order permit B --member MAKR", "action=permit member=MAKR counterparty=B"),
        (
            "order new SPY120421C00140000 buy 10 1.00 --type mmpi --improve-price 1.02 --capacity principal --member MAKR --id m1",
            "action=new symbol=SPY120421C00140000 id=m1 member=MAKR side=buy type=mmpi qty=10 price=1.00 improve_price=1.02 capacity=principal"
        ),
        (
            "order new SPY120421C00140000 sell 4 1.00 --directed-to MAKR --capacity agency --member B --id d1",
            "action=new symbol=SPY120421C00140000 id=d1 member=B side=sell type=limit qty=4 price=1.00 directed_to=MAKR capacity=agency"
        ),
        ("order revoke B --member MAKR", "action=revoke member=MAKR counterparty=B"),
        ("order new ZVZZT buy 100 9.00 --id t1 --member B --stp oldest", "action=new symbol=ZVZZT id=t1 member=B side=buy type=limit qty=100 price=9.00 flags=stp=oldest"),
        ("order cancel-all * --member B --side buy", "action=cancel_all symbol=* member=B side=buy"),
        ("desk block B --keep-locked", "action=block member=B flags=keep_locked"),
        ("desk unblock B", "action=unblock member=B"),
        ("desk split ZVZZT 1:10", "action=split symbol=ZVZZT ratio=1:10"),
        ("desk dividend ZVZZT 0.25", "action=dividend symbol=ZVZZT price=0.25"),
        ("desk delist ZVZZT", "action=delist symbol=ZVZZT"),
        ("desk withdraw-actions ZVZZT", "action=withdraw_actions symbol=ZVZZT"),
        ("desk circuit-breaker 1", "action=circuit_breaker symbol=* level=1"),
    ];

    [Fact]
    public async Task Every_action_flag_and_field_goes_from_the_command_line_through_the_journal_to_the_export()
    {
        using var folder = new ScratchFolder();
        using var tap = new EventTap();
        await using (var server = await TestServer.StartAsync(options => tap.AddTo(options).WithData(folder.Path)))
        {
            foreach (var (words, _) in Day)
            {
                if (words.StartsWith("desk", StringComparison.Ordinal))
                {
                    Assert.Contains("accepted=true", (await server.Tool($"{words} --dry-run").EndsAsync()).Output.Text);
                }

                Assert.DoesNotContain("rejected", (await server.Tool(words).EndsAsync()).Output.Text);
            }

            Assert.Contains("MAKR's m1 reached the best price 0 s before B's d1", (await server.Tool("desk alerts").EndsAsync()).Output.Text);
        }

        var export = await ExportAsync(folder.Path);
        var rows = export.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(Header, rows[0]);
        Assert.Equal(
            Day.Select(step => step.Row).Where(row => row.Length > 0),
            rows[2..^1].Select(row => string.Join(' ', Header.Split(',').Zip(row.Split(',')).Skip(1).Where(cell => cell.Second.Length > 0).Select(cell => $"{cell.First}={cell.Second.Replace(' ', '+')}"))));
        Assert.Equal(WithoutLines(tap.Lines), WithoutLines(await RunAsync(export)));

        using var reader = ScenarioReader.FromText(export);
        var commands = reader.ReadAll().ToList();
        Assert.Empty(Enum.GetValues<CommandAction>().Except([CommandAction.Advance, .. commands.Select(command => command.Action)]));
        Assert.All(Enum.GetValues<OrderInstructions>(), flag => Assert.Contains(commands, command => command.Instructions.HasFlag(flag)));
    }

    [Fact]
    public async Task An_order_shows_what_it_did_at_once_and_a_rejection_is_a_result()
    {
        await using var server = await ListedAsync();
        await server.Client.Orders.SubmitAsync(Order("rest", qty: 60));
        var sold = await server.Tool("order new ZVZZT sell 100 10 --tif ioc --member B --format jsonl").EndsAsync();
        Assert.Equal(["accepted 100", "fill 60", "cancelled 40"], sold.Json.Select(line => $"{line["event"]} {line["qty"]}"));

        var late = await server.Tool("order new ZVZZT buy 100 --type moo --format jsonl").EndsAsync();
        Assert.Equal("outside_window", (string?)Assert.Single(late.Json)["reason"]);
    }

    [Fact]
    public async Task Lists_and_previews_are_tables_or_JSON()
    {
        await using var server = await ListedAsync("15:00");
        await server.Tool("order new ZVZZT buy 1500 10.05 --type loc --id b1").EndsAsync();
        await server.Tool("order new ZVZZT sell 200 --type moc --member B").EndsAsync();
        Assert.Matches("^ZVZZT +b1 +buy +loc +1,500 +10.05 +10.05 +closing", (await server.Tool("order list").EndsAsync()).Output.Lines[1]);
        Assert.Equal("No open orders.\n", (await server.Tool("order list --member C").EndsAsync()).Output.Text);
        Assert.Contains("  expected price   10.00 for 200 shares", (await server.Tool("desk preview zvzzt").EndsAsync()).Output.Lines);
        Assert.Equal("10.00", (string?)(await server.Tool("desk preview ZVZZT --format jsonl").EndsAsync()).Json[0]["expected_price"]);
    }

    [Theory]
    [InlineData("order new ZVZZT byu 100", "SIDE: 'byu' is not one of buy, sell, short, short_exempt.")]
    [InlineData("order new ZVZZT buy 6,000", "QTY: '6,000' is not a number of shares in plain digits, such as 1200.")]
    [InlineData("order new ZVZZT buy 100 ten", "PRICE: 'ten' is not a price")]
    [InlineData("order new ZVZZT buy 100 --hidden", "'--hidden' is not an option")]
    [InlineData("order new ZV_ZT buy 100", "symbol: expected 1 to 8 of")]
    [InlineData("desk delay ZVZZT --auction close", "--seconds")]
    [InlineData("desk halt ZVZZT --dryrun", "--dry-run")]
    [InlineData("desk preview NONE", "NONE is not listed.")]
    [InlineData("clock 09:00", "cannot go back")]
    public async Task Bad_usage_is_one_line_and_changes_nothing(string words, string message)
    {
        await using var server = await ListedAsync();
        var commands = await server.CommandsAsync();
        Assert.Contains(message, await server.Tool(words).FailsAsync(2));
        Assert.Equal(commands, await server.CommandsAsync());
    }
}
