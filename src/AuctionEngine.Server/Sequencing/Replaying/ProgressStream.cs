using AuctionEngine.Scenarios;

namespace AuctionEngine.Server.Sequencing;

/// <summary>
/// Counts each write of a snapshot as a step of the sequencer, so that a large one is not taken for a stall.
/// </summary>
internal sealed class ProgressStream(Stream destination, SequencerMonitor monitor) : OneWayStream
{
    private const int LargestWrite = 1 << 20;

    public override bool CanWrite => true;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        for (var at = 0; at < buffer.Length; at += LargestWrite)
        {
            destination.Write(buffer.Slice(at, Math.Min(LargestWrite, buffer.Length - at)));
            monitor.Stepped();
        }
    }

    public override void WriteByte(byte value) => destination.WriteByte(value);
}
