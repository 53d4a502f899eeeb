using AuctionEngine.Journal;
using AuctionEngine.Server.Sequencing;

namespace AuctionEngine.Server.Tests.Simulation;

/// <summary>Everything that the outside world has been told, which no failure may ever contradict.</summary>
internal sealed class Witness
{
    private readonly List<IExchangeEvent> feed = [];
    private readonly Dictionary<string, List<IExchangeEvent>> reports = [];
    private readonly Dictionary<(string Caller, string RequestId), Answer> answers = [];
    private string? runId;

    public void Answered(Request request, Answer answer)
    {
        var key = (request.Caller, request.RequestId);
        if (!answers.TryAdd(key, answer) && !IsRepeatOf(answers[key], answer))
        {
            Assert.Fail($"{key} was answered {answers[key]}, and then {answer}.");
        }
    }

    /// <summary>Reads on as a subscriber and as each member would, from a little before where they had got to.</summary>
    public void Listen(Sequencer sequencer, IEnumerable<string> members, int overlap)
    {
        Assert.True((runId ??= sequencer.RunId) == sequencer.RunId, "The run has changed.");
        Hear(feed, overlap, from => SteppedServer.Read(sequencer.Feed, from, 2000).Select(item => item.Event));
        foreach (var member in members)
        {
            reports.TryAdd(member, []);
            Hear(reports[member], overlap, from => sequencer.Reports.For(member).Read(from, 2000).Select(report => report.Event));
        }
    }

    /// <summary>Plays the journal on a bare exchange, as <c>run</c> would, and compares all that was heard with it.</summary>
    /// <returns>How many events that gave.</returns>
    public int Judge(List<JournalEntry> journal, ExchangeState state)
    {
        var log = new EventLog();
        var exchange = new Exchange(log, state.Settings.Rulebook, state.Settings.Seed);
        var stored = new Dictionary<(string, string), (long Number, MarketTime Time, bool Accepted)>();
        foreach (var (index, entry) in journal.Index())
        {
            var accepted = exchange.Apply(entry.Command);
            Assert.True(entry.RequestId == "" || stored.TryAdd((entry.Caller, entry.RequestId), (index + 1, entry.Command.Time, accepted)), "A request is doubled.");
        }

        foreach (var (key, answer) in answers)
        {
            Assert.True(stored.GetValueOrDefault(key) == (answer.Number, answer.Time, answer.Event is not CommandRejected), "An acknowledged request is lost or changed.");
        }

        AssertSame(log.Events.Where(e => e.Kind.IsPublic()), feed);
        var owned = log.Events.SelectMany(ReportsOf).ToLookup(report => report.Member, report => report.Event);
        foreach (var (member, heard) in reports)
        {
            AssertSame(owned[member], heard);
        }

        var scheduled = feed.OfType<AuctionResult>().Where(e => e.Auction is AuctionKind.Open or AuctionKind.Close).ToList();
        Assert.True(scheduled.DistinctBy(e => (e.Symbol, e.Auction, e.Time.Date)).Count() == scheduled.Count, "An auction ran twice.");
        return log.Events.Count;
    }

    private static bool IsRepeatOf(Answer first, Answer again) =>
        again == first with { Kind = AnswerKind.Repeated, Symbols = again.Symbols }
        && (first.Symbols?.Accepted, first.Symbols?.Refused) == (again.Symbols?.Accepted, again.Symbols?.Refused)
        && (first.Symbols?.Refusals ?? []).SequenceEqual(again.Symbols?.Refusals ?? []);

    private static void Hear(List<IExchangeEvent> heard, int overlap, Func<long, IEnumerable<IExchangeEvent>> read)
    {
        for (int next = Math.Max(0, heard.Count - overlap), before = -1; next > before;)
        {
            before = next;
            foreach (var e in read(next + 1))
            {
                if (next == heard.Count)
                {
                    heard.Add(e);
                }
                else if (!heard[next].Equals(e))
                {
                    Assert.Fail($"Message {next + 1} was {heard[next]}, and is now {e}.");
                }

                next++;
            }

            Assert.True(next > before || next == heard.Count, "Messages that were published are gone.");
        }
    }

    private static void AssertSame(IEnumerable<IExchangeEvent> expected, List<IExchangeEvent> heard)
    {
        if (!expected.SequenceEqual(heard))
        {
            Assert.Equal(expected, heard);
        }
    }

    private static (string Member, IExchangeEvent Event)[] ReportsOf(IExchangeEvent e) => e switch
    {
        Trade trade => [(trade.BuyMember, Fill.Of(trade, isBuy: true)), (trade.SellMember, Fill.Of(trade, isBuy: false))],

        // The number is the engine's own, and no part of a report.
        OrderAccepted order => [(order.Member, order with { Number = 0 })],
        CommandRejected { Action: CommandAction.New or CommandAction.Cancel or CommandAction.Modify or CommandAction.Permit or CommandAction.Revoke } order => [(order.Member, e)],
        OrderCancelled order => [(order.Member, e)],
        OrderModified order => [(order.Member, e)],
        OrderRepriced order => [(order.Member, e)],
        OrderRouted order => [(order.Member, e)],
        RouteFilled order => [(order.Member, e)],
        FillBusted order => [(order.Member, e)],
        _ => [],
    };
}
