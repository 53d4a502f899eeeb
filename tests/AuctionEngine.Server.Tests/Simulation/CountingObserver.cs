using AuctionEngine.Journal;
using AuctionEngine.Server.Sequencing;

namespace AuctionEngine.Server.Tests.Simulation;

/// <summary>Stands for a gateway, whose own numbering must come out the same however often the server restarts.</summary>
internal sealed class CountingObserver : ExchangeObserver
{
    private readonly Counter counter = new();

    public override string Name => "counter";

    public override EventSink Events => counter;

    public int EventCount => counter.Count;

    public int CommandCount { get; private set; }

    public override void Begin(ExchangeState state, BinaryReader? saved) => (counter.Count, CommandCount) = (saved?.ReadInt32() ?? 0, saved?.ReadInt32() ?? 0);

    public override void Applied(in JournalEntry entry) => CommandCount++;

    public override void Save(BinaryWriter writer)
    {
        writer.Write(counter.Count);
        writer.Write(CommandCount);
    }

    private sealed class Counter : EventRelay
    {
        public int Count { get; set; }

        protected override void OnEvent<TEvent>(in TEvent e) => Count++;
    }
}
