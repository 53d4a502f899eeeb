using AuctionEngine.Journal;
using AuctionEngine.Journal.Tests;
using AuctionEngine.Server.Sequencing;

namespace AuctionEngine.Server.Tests.Simulation;

/// <summary>
/// Plays random days through a server while one seed decides every crash, torn write, failed flush, full disk,
/// failed snapshot, jump of the clock and wrong start.
/// </summary>
internal sealed class Simulator
{
    private readonly Random random;
    private readonly RandomScenario days;
    private readonly SteppedServer server;
    private readonly Witness witness = new();
    private readonly CountingObserver gateway = new();
    private readonly Dictionary<string, int> tally;
    private readonly ClockKind kind;
    private readonly string[] members;
    private readonly List<Command> scenario = [];
    private readonly List<Command> sent = [];
    private readonly List<Request> answered = [];
    private MarketTime answeredAt;
    private bool isUp;
    private bool hasRun;
    private int rowsPlayed;

    /// <param name="seed">Decides everything.</param>
    /// <param name="tally">Counts what happened, so that a test can tell that it did.</param>
    public Simulator(int seed, Dictionary<string, int> tally)
    {
        (random, days, server, this.tally) = (new(seed), RandomScenario.Mixed(seed), new(seed), tally);
        (kind, members) = (Enum.GetValues<ClockKind>()[random.Next(3)], [.. days.Commands
            .Select(command => command.Member)
            .Distinct()]);

        // A scenario's times are those of the fake clocks, which have ticks of 100 nanoseconds.
        var commands = days.Commands.Select(command => command with { Time = MarketTime.FromDateTimeOffset(command.Time.ToDateTimeOffset()) }).ToList();
        var hasScenario = kind == ClockKind.Scaled || (kind == ClockKind.Manual && random.Next(2) == 0);
        foreach (var command in commands)
        {
            (hasScenario && (command.Action == CommandAction.List || random.Next(2) == 0) ? scenario : sent).Add(command);
        }

        server.Clock.Jump(commands[0].Time);
        server.Options = SteppedServer.Defaults with
        {
            Rulebook = days.Rulebook,
            Seed = seed,
            ManualClock = kind == ClockKind.Manual,
            Date = commands[0].Time.Date,
            Start = kind == ClockKind.Scaled ? TimeOnly.MinValue : null,
            Scenario = hasScenario ? () => scenario.Append(commands[^1]) : null,
            Observers = [gateway],
            Monitor = new SnapshotWatch(this),
        };
    }

    public void Run()
    {
        for (var next = 0; next < sent.Count;)
        {
            var group = Enumerable.Range(next, Math.Min(random.Next(1, 8), sent.Count - next)).Select(i => new Request(sent[i], $"caller{i % 2}", $"r{i / 2}")).ToArray();
            Persist(() => MoveClockTo(sent[next].Time));
            Send(group);
            Disturb();
            next += group.Length;
        }

        var end = days.Commands[^1].Time;
        Persist(() => MoveClockTo(end));
        server.Disk.Restart(powerFailed: true);
        Open();
        witness.Listen(server.Sequencer, members, overlap: int.MaxValue);

        var (journal, state) = (server.Journal(), server.Query(state => state));
        Assert.Equal((witness.Judge(journal, state), journal.Count), (gateway.EventCount, gateway.CommandCount));
        Assert.False(state.Exchange.NextTimer <= end, "Something that fell due has not happened.");
        Assert.True(
            journal.Where(entry => entry.FromScenario).Select(entry => entry.Command).SequenceEqual(scenario.Where(row => row.Action != CommandAction.Advance)),
            "The scenario was not played exactly once.");
        Assert.Equal(0, server.Disk.ChangesAfterFault);
        Count("torn frame", server.Warnings.Count);
    }

    private void MoveClockTo(MarketTime time)
    {
        if (kind == ClockKind.Wall)
        {
            server.Clock.Jump(time);
        }
        else if (time > server.Sequencer.Now && kind == ClockKind.Manual)
        {
            server.AdvanceTo(time);
        }
        else if (time > server.Sequencer.Now)
        {
            server.Clock.Pass(time - server.Sequencer.Now);
        }

        server.Settle();
    }

    /// <summary>Sends requests until each has an answer, with some that already have one among them.</summary>
    private void Send(Request[] group)
    {
        // A request id lasts for its date, so the clock is pinned there by the journal, and stands while the outcome is unknown.
        Persist(() => server.Finish(server.Sequencer.QueryAsync(_ => true, atNow: true)));
        if (server.Sequencer.Now.Date != answeredAt.Date)
        {
            answered.Clear();
        }

        answeredAt = server.Sequencer.Now;
        answered.AddRange(group);
        Request[] requests = random.Next(4) == 0 ? [.. group, answered[random.Next(answered.Count)]] : group;
        var calls = new List<(Request[] Requests, Task<Answer[]> Answers)>();
        Persist(() =>
        {
            calls.AddRange(requests.Chunk(random.Next(1, 5)).Select(part => (part, server.Sequencer.SubmitAsync(part))));
            server.Settle();
        });
        foreach (var (part, answers) in calls)
        {
            if (!answers.IsCompletedSuccessfully)
            {
                Assert.Equal(SequencerError.Unavailable, Assert.IsType<SequencerException>(answers.Exception?.InnerException).Kind);
                Count("unknown outcome");
                continue;
            }

            foreach (var (request, answer) in part.Zip(answers.Result))
            {
                witness.Answered(request, answer);
                Count("repeat", answer.Kind == AnswerKind.Repeated ? 1 : 0);
            }
        }
    }

    private void Disturb()
    {
        switch (random.Next(50))
        {
            case < 4:
                server.Disk.Plan((DiskFault)random.Next(3), after: random.Next(12));
                break;
            case 4:
                Count("clean stop");
                Persist(() => server.Stop());
                Fall();
                break;
            case 5:
                Count("power cut at rest");
                Fall();
                break;
            case < 9 when kind == ClockKind.Wall:
                Count("clock jump");
                server.Clock.Jump(server.Sequencer.Now + TimeSpan.FromMinutes(random.Next(-600, 120)));
                Persist(server.Settle);
                break;
            case 9:
                // Long enough at rest for the hash of the last events to be stored.
                server.Clock.Pass(TimeSpan.FromSeconds(1));
                Persist(server.Settle);
                break;
            case 10:
                StoreSnapshot();
                break;
        }
    }

    private void StoreSnapshot()
    {
        if (random.Next(2) == 0)
        {
            server.Disk.Plan((DiskFault)random.Next(3), after: random.Next(14));
        }

        Persist(() =>
        {
            var call = server.Sequencer.StoreSnapshotAsync();
            server.Settle();
            Assert.True(call.IsCompletedSuccessfully
                || call.Exception?.InnerException is SequencerException { Kind: SequencerError.InvalidState });
            Count("desk snapshot", call.IsCompletedSuccessfully ? 1 : 0);
        });
    }

    private void Open()
    {
        if (hasRun && random.Next(3) == 0)
        {
            Count(new WrongStart(server, random).Try(rowsPlayed));
        }

        // The operator sets a wall clock that is too far behind, as the refusal would say to.
        var now = MarketTime.FromDateTimeOffset(server.Clock.GetUtcNow());
        if (hasRun
            && kind == ClockKind.Wall
            && server.JournalTime() - ClockGuard.Skew is var earliest
            && now < earliest)
        {
            server.Clock.Jump(earliest);
        }

        server.Open();
        hasRun = true;
    }

    /// <summary>Does something, through as many failures and restarts as it takes.</summary>
    private void Persist(Action action)
    {
        while (true)
        {
            try
            {
                if (!isUp)
                {
                    Open();
                    isUp = true;
                    Listen();
                    CheckOpenOrders();
                }

                action();
                Listen();
                return;
            }
            catch (Exception error) when (error is CrashException or JournalException && server.Disk.Struck is { } fault)
            {
                Count(fault.ToString());
                if (isUp)
                {
                    // Whatever it let out before it died must hold too.
                    Listen();
                }

                Fall();
            }
        }
    }

    private void Fall()
    {
        isUp = false;
        server.Disk.Restart(powerFailed: random.Next(2) == 0);
        if (random.Next(3) == 0)
        {
            server.Disk.Plan((DiskFault)random.Next(3), after: random.Next(10));
        }
    }

    private void Listen() => witness.Listen(server.Sequencer, members, overlap: random.Next(2));

    private void CheckOpenOrders()
    {
        var state = server.Query(state => state);
        rowsPlayed = (int)state.ScenarioRows.Count;
        var open = state.Exchange.Symbols.SelectMany(symbol => state.Exchange.OpenOrders(symbol)).CountBy(order => order.Member).ToDictionary();
        Assert.True(members.All(member => state.OpenOrders(member) == open.GetValueOrDefault(member)), "A member's count of open orders is wrong.");
    }

    private void Count(string what, int times = 1) => tally[what] = tally.GetValueOrDefault(what) + times;

    private void OutliveSnapshot()
    {
        Assert.NotNull(server.Disk.Struck);
        Assert.DoesNotContain(FileJournal.Unfinished, server.Disk.List());
        server.Disk.Mend();
        Count("failed snapshot");
    }

    private sealed class SnapshotWatch(Simulator simulator) : SequencerMonitor
    {
        public override void SnapshotFailed() => simulator.OutliveSnapshot();
    }
}
