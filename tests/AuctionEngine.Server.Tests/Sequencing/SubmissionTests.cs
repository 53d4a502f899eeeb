using AuctionEngine.Journal;
using AuctionEngine.Journal.Tests;
using AuctionEngine.Server.Sequencing;
using AuctionEngine.Server.Tests.Simulation;
using static AuctionEngine.Server.Tests.Sequencing.Day;

namespace AuctionEngine.Server.Tests.Sequencing;

public sealed class SubmissionTests
{
    private readonly SteppedServer server = Manual(10);

    [Fact]
    public void An_answer_is_the_commands_own_first_event_and_counts_its_reports()
    {
        server.Submit(Sell("s1", quantity: 40));
        var answer = server.Submit(Buy("b1") with { TimeInForce = TimeInForce.Ioc });

        Assert.Equal((AnswerKind.Applied, At(10, 0), 1, 3), (answer.Kind, answer.Time, answer.FirstReport, answer.ReportCount));
        Assert.Equal("b1", Assert.IsType<OrderAccepted>(answer.Event).Id);
        Assert.Equal(RejectReason.UnknownOrder, Assert.IsType<CommandRejected>(server.Submit(Command.Cancel(default, Symbol, "none")).Event).Reason);
        Assert.Equal(TradingStatus.Halted, Assert.IsType<StatusChanged>(server.Submit(new() { Action = CommandAction.Halt, Symbol = Symbol }).Event).Status);
    }

    [Fact]
    public void A_quote_is_not_answered_with_what_it_did_to_somebodys_order()
    {
        server.Submit(Buy("b1", member: "") with { Display = 0 });
        Assert.Null(server.Submit(Command.Quote(default, Symbol, 9.90m, 9.95m)).Event);
        Assert.IsType<OrderRepriced>(server.Reports("")[^1]);
    }

    [Fact]
    public void A_repeat_gets_the_first_answer_in_the_same_batch_later_and_after_a_restart()
    {
        var request = new Request(Buy("b1"), "alfa", "r1");
        var answers = server.Finish(server.Sequencer.SubmitAsync([request, request with { Command = Buy("other") }]));
        var repeated = answers[0] with { Kind = AnswerKind.Repeated };

        Assert.Equal(repeated, answers[1]);
        Assert.Equal(repeated, server.Submit(Buy("b1"), "alfa", "r1"));
        Assert.Equal(repeated, server.Crash().Submit(Buy("b1"), "alfa", "r1"));
        server.AdvanceTo(At(23, 59));
        Assert.Equal(repeated, server.Stop().Open().Submit(Buy("b1"), "alfa", "r1"));
        Assert.Single(server.Journal(), entry => entry.Command.Action == CommandAction.New);
    }

    [Fact]
    public void A_request_id_is_one_callers_for_one_date()
    {
        server.Submit(Buy("b1"), "ab", "c");
        Assert.Equal(AnswerKind.Applied, server.Submit(Buy("b2"), "a", "bc").Kind);
        Assert.Equal(AnswerKind.Applied, server.Submit(Buy("b3"), "other", "c").Kind);
        server.AdvanceTo(At(0, 0, day: 24));
        Assert.Equal(AnswerKind.Applied, server.Submit(Buy("b1"), "ab", "c").Kind);
    }

    [Fact]
    public void The_limit_on_open_orders_is_exact_within_a_batch_and_spares_a_repeat()
    {
        Request Limited(string id) => new(Buy(id), "alfa", id) { MaxOpenOrders = 2 };
        AnswerKind[] Kinds(params string[] ids) => [.. server.Finish(server.Sequencer.SubmitAsync([.. ids.Select(Limited)])).Select(answer => answer.Kind)];

        Assert.Equal([AnswerKind.Applied, AnswerKind.Applied, AnswerKind.TooManyOpenOrders], Kinds("1", "2", "3"));
        Assert.Equal([AnswerKind.Repeated, AnswerKind.TooManyOpenOrders], Kinds("2", "3"));
        server.Submit(Sell("fills 1"));
        Assert.Equal([AnswerKind.Applied, AnswerKind.TooManyOpenOrders], Kinds("3", "4"));
    }

    [Fact]
    public void A_late_bound_request_sees_the_fill_that_was_queued_before_it()
    {
        server.Submit(Buy("b1"));
        _ = server.Sequencer.SubmitAsync(new Request(Sell("s1", quantity: 30)));
        var modify = Command.Modify(default, Symbol, "b1", null, null) with { Member = "A" };
        var answer = server.Finish(server.Sequencer.SubmitAsync(new Request(modify)
        {
            Bind = state => new(modify with { Quantity = state.Exchange.FindOrder(Symbol, "A", "b1")!.OpenQuantity + 1 }),
        }));

        Assert.Equal(71, Assert.IsType<OrderModified>(answer.Event).Quantity);
    }

    [Fact]
    public void Many_requests_keep_their_order_over_several_frames()
    {
        var requests = Enumerable.Range(0, 10_000).Select(i => new Request(Buy($"b{i}"), "alfa", $"r{i}")).ToArray();
        var answers = server.Finish(server.Sequencer.SubmitAsync(requests));

        Assert.Equal(requests.Select(request => request.Command.Id), answers.Select(answer => ((OrderAccepted)answer.Event!).Id));
        Assert.Equal(answers[7777] with { Kind = AnswerKind.Repeated }, server.Stop().Open().Submit(default, "alfa", "r7777"));
    }

    [Fact]
    public void The_largest_requests_fit_their_frames_and_a_larger_one_is_refused()
    {
        var largest = new Request(new() { Action = CommandAction.Halt, Symbol = Symbol, Note = new('株', Request.MaxLength) });
        Assert.Equal(4, server.Finish(server.Sequencer.SubmitAsync([largest, largest, largest, largest])).Length);
        Assert.Equal(SequencerError.Overloaded, Refusal(() => server.Submit(largest.Command, "x")));
    }

    [Fact]
    public void A_full_queue_refuses_at_once_and_then_has_room_again()
    {
        var small = Manual(10, options => options with { MaxQueued = 2 });
        var calls = Enumerable.Range(0, 3).Select(i => small.Sequencer.SubmitAsync(new Request(Buy($"b{i}")))).ToList();

        Assert.Equal(SequencerError.Overloaded, Refusal(() => small.Finish(calls[2])));
        Assert.IsType<OrderAccepted>(small.Submit(Buy("b2")).Event);
    }

    [Theory]
    [InlineData(nameof(DiskFault.Full))]
    [InlineData(nameof(DiskFault.FailedFlush))]
    public void What_was_not_stored_is_neither_acknowledged_nor_published_and_the_server_stops(string fault)
    {
        var published = server.Sequencer.Feed.Last;
        server.Disk.Plan(Enum.Parse<DiskFault>(fault));
        var call = server.Sequencer.SubmitAsync(new Request(new() { Action = CommandAction.Halt, Symbol = Symbol }));

        Assert.Throws<JournalException>(server.Settle);
        Assert.Equal(SequencerError.Unavailable, Refusal(() => server.Finish(call)));
        Assert.Equal(SequencerError.Unavailable, Refusal(() => server.Submit(Buy("later"))));
        server.Stop();
        Assert.Equal((SequencerRole.Stopped, published, 0), (server.Sequencer.Role, server.Sequencer.Feed.Last, server.Disk.ChangesAfterFault));
    }

    [Fact]
    public void A_query_that_throws_fails_only_its_caller()
    {
        Assert.Throws<FormatException>(() => server.Query<int>(_ => throw new FormatException()));
        Assert.Equal([Symbol], server.Query(state => state.Exchange.Symbols));
    }

    [Fact]
    public async Task On_its_own_thread_it_serves_many_callers_and_reports_a_failed_disk()
    {
        var sequencer = server.Sequencer;
        sequencer.Start();
        var answers = await Task.WhenAll(Enumerable.Range(0, 500).Select(i => Task.Run(() => sequencer.SubmitAsync(new Request(Buy($"b{i}"))))));
        Assert.Equal(500, answers.DistinctBy(answer => answer.Number).Count());

        await sequencer.QueryAsync(_ =>
        {
            server.Disk.Plan(DiskFault.Full);
            return true;
        });
        await Assert.ThrowsAsync<SequencerException>(() => sequencer.SubmitAsync(new Request(Buy("lost"))));
        await Assert.ThrowsAsync<JournalException>(() => sequencer.Completion.WaitAsync(TimeSpan.FromSeconds(60)));
    }

    private static SequencerError Refusal(Action call) => Assert.Throws<SequencerException>(call).Kind;
}
