using AuctionEngine.Server.Access;
using AuctionEngine.Server.Sequencing;
using static AuctionEngine.Gateways.Tests.FixClient;

namespace AuctionEngine.Gateways.Tests;

/// <summary>A session that is sent all of a member's reports, and takes no orders.</summary>
public sealed class FixDropCopyTests
{
    private const string Buy = "54=1|38=300|40=2|44=10.00";

    [Fact]
    public async Task It_is_sent_the_day_so_far_and_then_each_report_however_its_order_was_entered()
    {
        await using var server = await Servers.StartAsync(new FixGateway(0));
        using var trader = await LogOnAsync(server);
        await trader.AskAsync(Order("fix", Buy), "150=0");
        await server.SubmitAsync(Own("grpc", 9m));

        using var copy = new FixClient(target: "DROP");
        (await copy.ConnectAsync(server.Address("fix"))).Has("35=A|34=1|49=DROP");
        await copy.ExpectAsync("150=0|11=fix|17=1|97=Y|109=FIRM", "150=0|11=grpc|17=2|44=9.00");
        await server.SubmitAsync(Servers.Order("s", Side.Sell, 100, 10m), Servers.Bust(1));
        await copy.ExpectAsync("150=1|11=fix|17=3|32=100|14=100|151=200|9730=A|97=", "20=1|19=3|14=0");

        await copy.AskAsync("35=F|11=c|7700=A", "35=j|380=3");
        await server.SubmitAsync(new Command { Action = CommandAction.Block, Member = "FIRM" });
        await server.Server.Sequencer.SubmitAsync(
            [new(Own("late", 9m)), new(new OrderKey(Servers.Symbol, "FIRM", "fix").Cancel())]);
        await copy.ExpectAsync(
            "35=B|58=FIRM was blocked.", "150=4|11=fix|58=f*", "150=4|11=grpc", "150=8|11=late|54=7", "35=9|41=fix");
    }

    [Fact]
    public async Task It_gets_what_it_missed_after_a_crash_and_each_day_only_that_days()
    {
        using var folder = new ScratchFolder();
        await using var first =
            await Servers.StartAsync(new FixGateway(0), configure: options => options.WithData(folder.PathOf("data")));
        using var copy = new FixClient(target: "DROP");
        await copy.ConnectAsync(first.Address("fix"));
        await first.SubmitAsync(Own("seen", 9m));
        await copy.ExpectAsync("11=seen");

        await using var server = await Servers.RestartAsync(
            new FixGateway(0), options => options.WithData(folder.CrashImage(folder.PathOf("data"))));
        await server.SubmitAsync(Own("missed", 9m));
        Assert.Single(await copy.ResumeAsync(server.Address("fix"))).Has("11=missed|17=2");
        await server.Server.Sequencer.AdvanceToAsync(MarketTime.At(new(2012, 3, 26), new TimeOnly(10, 0)));
        await copy.ExpectAsync("150=4|11=seen|58=X*", "150=4|11=missed", "35=5");

        await server.SubmitAsync(Own("monday", 9m));
        using var next = new FixClient(target: "DROP");
        (await next.ConnectAsync(server.Address("fix"))).Has("35=A|34=1");
        await next.ExpectAsync("11=monday|17=5");
        await next.ExpectNothingAsync();
    }

    [Theory]
    [InlineData("FIRM", Role.DropCopy, "FIRM", "DROP", "mine")]
    [InlineData("FIRM", Role.Member, "FIRM", "DROP", "mine")]
    [InlineData("desk", Role.Desk, "OTHER", "DROP", "theirs")]
    [InlineData("desk", Role.Desk, "*", "DROP", "theirs mine")]
    [InlineData("FIRM", Role.DropCopy, "FIRM", "BATS", null)]
    [InlineData("FIRM", Role.DropCopy | Role.Member, "OTHER", "DROP", null)]
    [InlineData("FIRM", Role.DropCopy, "*", "DROP", null)]
    [InlineData("*", Role.DropCopy, "*", "DROP", null)]
    [InlineData("FIRM", Role.MarketData, "FIRM", "DROP", null)]
    public async Task Only_the_desk_copies_another_members_reports(
        string account, object roles, string sender, string target, string? ids)
    {
        await using var server = await Servers.StartAsync(
            new FixGateway(0), configure: options =>
                options with { Accounts = TestServer.AccountsOf((account, (Role)roles)) });
        await server.SubmitAsync(Servers.Order("theirs", Side.Buy, 100, 9m), Own("mine", 9m));
        using var client = new FixClient(sender, target: target);
        (await client.ConnectAsync(server.Address("fix"), $"|554={TestServer.TokenOf(account)}")).Has(
            ids is null ? "35=5|58=Password*" : "35=A");
        if (ids is not null)
        {
            await client.ExpectAsync([.. ids.Split(' ').Select(id => $"11={id}")]);
            await client.ExpectNothingAsync();
            server.Server.Accounts.Replace(TestServer.AccountsOf((account, Role.None)));
            await client.ExpectAsync("35=5");
        }
    }

    private static Command Own(string id, decimal price) =>
        Servers.Order(id, Side.Buy, 100, price) with { Member = "FIRM" };
}
