using AuctionEngine.Scenarios;

namespace AuctionEngine.Server.Sequencing;

/// <summary>Counts each write of a snapshot as a step of the sequencer, so that a large one is not taken for a stall.</summary>
internal sealed class ProgressStream(Stream destination, SequencerMonitor monitor) : OneWayStream
{
    public override bool CanWrite => true;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        destination.Write(buffer);
        monitor.Stepped();
    }

    public override void WriteByte(byte value) => destination.WriteByte(value);
}
