using AuctionEngine.Journal;
using AuctionEngine.Server.Sequencing;

namespace AuctionEngine.Server.Gateways;

/// <summary>Stands in for a router: an order that no market data client is there to answer for comes back unfilled.</summary>
internal sealed class UnansweredRoutes(RouteBoard board) : Gateway
{
    /// <summary>Time for a client that sends route results without listening for routes.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    /// <summary>Time for a client that may have acted on an order to reconnect.</summary>
    private static readonly TimeSpan ReconnectTime = TimeSpan.FromSeconds(10);

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    private readonly Watcher watcher = new(board);
    private Dictionary<OrderKey, DateTimeOffset> deadlines = [];

    private TimeProvider Time => Server.Options.Sequencer.Time;

    protected override ExchangeObserver Prepare(ServerOptions options) => watcher;

    protected override string[] Start()
    {
        Run(RunAsync);
        return [];
    }

    private async Task RunAsync(CancellationToken stopping)
    {
        while (true)
        {
            await watcher.Routed.WaitAsync(stopping);
            try
            {
                if (await Server.Sequencer.QueryAsync(_ => Overdue()) is [_, ..] overdue)
                {
                    await Server.Sequencer.SubmitAsync(overdue);
                }
            }
            catch (SequencerException)
            {
                // They are still overdue the next time.
            }

            await Task.Delay(Interval, Time, stopping);
        }
    }

    private Request[] Overdue()
    {
        var (now, earlier) = (Time.GetUtcNow(), deadlines);
        deadlines = watcher.TakeAway().ToDictionary(order => order, order =>
            board.Listeners > 0 || watcher.Inherited.Remove(order) ? now + ReconnectTime : earlier.GetValueOrDefault(order, now + Patience));
        return [.. deadlines.Where(order => order.Value <= now).Select(order => new Request(order.Key.RouteResult(), FixRouter.Caller))];
    }

    private sealed class Watcher(RouteBoard board) : GatewayObserver
    {
        /// <summary>A scenario answers for its own orders, as it does in <c>run</c>.</summary>
        private readonly HashSet<OrderKey> scripted = [];
        private volatile Signal routed = new();

        public override string Name => "unanswered routes";

        public Task Routed => routed.Task;

        /// <summary>The orders that were away when this server became the writer.</summary>
        public HashSet<OrderKey> Inherited { get; private set; } = [];

        /// <summary>The orders that are ours to give up on. With none, <see cref="Routed"/> waits again.</summary>
        public List<OrderKey> TakeAway()
        {
            var away = Term.IsWriter ? board.StillAway().Select(OrderKey.Of).Except(scripted).ToList() : [];
            routed = away.Count == 0 ? new() : routed;
            return away;
        }

        public override void Applied(in JournalEntry entry)
        {
            if (entry.FromScenario && entry.Command.Instructions.HasFlag(OrderInstructions.Route))
            {
                scripted.Add(OrderKey.Of(entry.Command));
            }
        }

        public override void Published()
        {
            if (board.MayHaveAway)
            {
                routed.TrySetResult();
            }
        }

        public override void RoleChanged(SequencerRole role)
        {
            base.RoleChanged(role);
            Inherited = role == SequencerRole.Writer ? [.. board.StillAway().Select(OrderKey.Of)] : [];
            Published();
        }

        protected override void Begin(BinaryReader? saved)
        {
            scripted.Clear();
            for (var bytes = new ByteReader(saved?.ReadBlock() ?? []); !bytes.AtEnd;)
            {
                scripted.Add(OrderKey.Read(ref bytes));
            }
        }

        protected override void SaveState(BinaryWriter to)
        {
            var bytes = new ByteWriter();
            scripted.ToList().ForEach(order => order.Write(bytes));
            to.WriteBlock(bytes.Written);
        }
    }
}
