using System.Reactive.Linq;
using System.Reactive.Threading.Tasks;
using AuctionEngine.Client;
using Grpc.Core;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Api;

public sealed class OrderTests
{
    [Fact]
    public async Task Reports_carry_open_shares_and_trade_ids_resume_and_never_name_the_other_side()
    {
        await using var server = await ListedAsync();
        await server.Client.Orders.SubmitAsync(Order("mine", qty: 300));
        await server.Client.Orders.SubmitAsync(Order("theirs-1", V1.Side.Sell, "RIVAL"));
        await server.Client.Orders.SubmitAsync(Order("theirs-2", V1.Side.Short, "RIVAL", qty: 50));
        await server.Client.Orders.ModifyAsync(new() { Symbol = Symbol, Id = "mine", Member = "A", Qty = 40 });
        var cancel = await server.Client.Orders.CancelAsync(new() { Symbol = Symbol, Id = "mine", Member = "A" });

        var reports = await server.Client.Reports("A", new() { FromSeq = 1 }).Take(5).ToArray().ToTask().WaitAsync(TestServer.Patience);
        Assert.Equal(["1 Accepted", "2 Fill", "3 Fill", "4 Modified", "5 Cancelled"], reports.Select(report => $"{report.Seq} {report.EventCase}"));
        Assert.Equal([(1, 100, 200), (2, 50, 150)], reports[1..3].Select(report => (report.Fill.TradeId, report.Fill.Qty, report.Fill.OpenQty)));
        Assert.Equal((40, 5UL), (cancel.Report.Cancelled.Qty, cancel.LastReportSeq));
        Assert.All(reports, report => Assert.DoesNotMatch("RIVAL|theirs|SHORT", report.ToString()));

        var after = new StreamOptions { After = [new(server.Server.Sequencer.RunId, 1, 2)] };
        Assert.Equal(reports[2..], await server.Client.Reports("A", after).Take(3).ToArray().ToTask().WaitAsync(TestServer.Patience));
        await server.Client.Orders.StreamReports(new() { Member = "A", FromSeq = 7 }).ResponseStream.EndsWithAsync(StatusCode.OutOfRange);
    }

    [Fact]
    public async Task A_late_orders_working_price_is_given_on_acceptance_and_on_request_and_never_pushed()
    {
        await using var server = await ListedAsync("15:56");
        await server.Client.MarketData.QuoteAsync(new() { Symbol = Symbol, Bid = "10.00", Ask = "10.10" });
        var answer = await server.Client.Orders.SubmitAsync(Order("late", price: "10.50", type: V1.OrderType.Lloc));
        Assert.Equal("10.00", answer.Report.Accepted.WorkingPrice);

        await server.Client.MarketData.QuoteAsync(new() { Symbol = Symbol, Bid = "10.05", Ask = "10.10" });
        var order = Assert.Single((await server.Client.Orders.ListOrdersAsync(new() { Member = "A" })).Orders);
        Assert.Equal(("10.50", "10.05", V1.Book.Closing, true), (order.Price, order.WorkingPrice, order.Book, order.Locked));
        using var reports = server.Client.Orders.StreamReports(new() { Member = "A" });
        Assert.Equal(1UL, (await reports.ResponseStream.NextAsync()).LastSeq);
    }

    [Fact]
    public async Task A_broken_rule_is_an_answer_and_a_repeat_gets_the_first_answer()
    {
        await using var server = await ListedAsync();
        var first = await server.Client.Orders.SubmitAsync(new(Order("b1")) { RequestId = "r1" });
        await server.AdvanceToAsync("10:01");
        var commands = await server.CommandsAsync();
        Assert.Equal(first, await server.Client.Orders.SubmitAsync(new(Order("b2")) { RequestId = "r1" }));
        Assert.Equal(commands, await server.CommandsAsync());

        Assert.True((await server.Client.Orders.SubmitAsync(new(Order("b1", member: "B")) { RequestId = "r1" })).Accepted);
        var again = await server.Client.Orders.SubmitAsync(new(Order("b1")) { RequestId = "r2" });
        Assert.Equal((false, V1.RejectReason.DuplicateId, again.Report.Rejected.Message), (again.Accepted, again.Reason, again.Message));
    }

    [Fact]
    public async Task The_two_way_stream_answers_each_batch_in_order_however_much_is_sent()
    {
        await using var server = await ListedAsync();
        using var call = server.Client.Orders.StreamOrders();
        var ids = Enumerable.Range(0, 20_000).Select(index => $"{index}".PadLeft(60, '0')).ToList();
        var reading = call.ResponseStream.ReadAllAsync().ToListAsync().AsTask();
        foreach (var chunk in ids.Chunk(1_000))
        {
            await call.RequestStream.WriteAsync(Batch(chunk.Select(id => Order(id))));
        }

        await call.RequestStream.WriteAsync(new() { Commands = { new V1.OrderCommand { Modify = new() { Symbol = Symbol, Id = ids[0], Member = "A", Qty = 1 } } } });
        await call.RequestStream.WriteAsync(new() { Commands = { new V1.OrderCommand { Cancel = new() { Symbol = Symbol, Id = ids[0], Member = "A" } } } });
        await call.RequestStream.CompleteAsync();
        var answers = await reading.WaitAsync(TestServer.Patience);
        Assert.True(ids.SequenceEqual(answers[..^2].SelectMany(batch => batch.Answers).Where(answer => answer.Accepted).Select(answer => answer.Report.Id)));
        Assert.Equal((1, 1), (answers[^2].Answers[0].Report.Modified.Qty, answers[^1].Answers[0].Report.Cancelled.Qty));
    }

    [Fact]
    public async Task A_malformed_batch_ends_the_stream_after_the_earlier_answers_and_none_of_it_is_run()
    {
        await using var server = await ListedAsync();
        using var call = server.Client.Orders.StreamOrders();
        await call.RequestStream.WriteAsync(Batch(Order("b1")));
        await call.RequestStream.WriteAsync(Batch(Order("b2"), Order("b3", price: "ten")));
        Assert.True(Assert.Single((await call.ResponseStream.NextAsync()).Answers).Accepted);
        Assert.StartsWith("commands[1].price: ", await call.ResponseStream.EndsWithAsync(StatusCode.InvalidArgument));
        Assert.Equal("b1", Assert.Single((await server.Client.Orders.ListOrdersAsync(new() { Member = "A" })).Orders).Id);
    }

    [Fact]
    public async Task Pages_of_orders_skip_none_when_earlier_ones_go()
    {
        await using var server = await ListedAsync();
        await server.ListAsync(Enumerable.Range(0, 250).Select(index => $"S{index}"));
        string[] symbols = [Symbol, Symbol, Symbol, "S120", "S249"];
        foreach (var (index, symbol) in symbols.Index())
        {
            await server.Client.Orders.SubmitAsync(new(Order($"{index}")) { Symbol = symbol });
        }

        var seen = new List<string>();
        for (V1.OrderPage? page = null; page?.NextPageToken != ""; seen.AddRange(page.Orders.Select(order => order.Id)))
        {
            page = await server.Client.Orders.ListOrdersAsync(new() { Member = "A", PageSize = 2, PageToken = page?.NextPageToken ?? "" });
            await server.Client.Orders.CancelAsync(new() { Symbol = page.Orders[0].Symbol, Id = page.Orders[0].Id, Member = "A" });
        }

        Assert.Equal(["0", "1", "2", "3", "4"], seen);
        Assert.Equal("3", Assert.Single((await server.Client.Orders.ListOrdersAsync(new() { Member = "A", Symbol = "S120" })).Orders).Id);
    }

    [Fact]
    public async Task Market_data_hears_of_each_routed_order_and_answers_for_it()
    {
        await using var server = await ListedAsync();
        using var data = server.Client.MarketData.StreamMarketData();
        await data.RequestStream.WriteAsync(new() { Commands = { new V1.MarketDataCommand { Quote = new() { Symbol = Symbol, Bid = "9.90", Ask = "10.00" } } } });
        await data.ResponseStream.NextAsync();
        await server.Client.Orders.SubmitAsync(new(Order("early")) { Route = true });

        using var routes = server.Client.MarketData.StreamRoutes(new());
        Assert.Equal("early", Assert.Single((await routes.ResponseStream.NextAsync()).Routed).Id);
        await server.Client.Orders.SubmitAsync(new(Order("later")) { Route = true });
        Assert.Equal("later", Assert.Single((await routes.ResponseStream.NextAsync()).Routed).Id);

        await data.RequestStream.WriteAsync(new() { Commands = { new V1.MarketDataCommand { RouteResult = new() { Symbol = Symbol, Id = "early", Member = "A", Qty = 100, Price = "10.00" } } } });
        Assert.Equal(100, (await data.ResponseStream.NextAsync()).Answers[0].Report.RouteFilled.Qty);
        using var again = server.Client.MarketData.StreamRoutes(new());
        Assert.Equal("later", Assert.Single((await again.ResponseStream.NextAsync()).Routed).Id);
    }
}
