using System.Buffers;
using AuctionEngine.Protocols.Pitch;

namespace AuctionEngine.Server.Gateways;

/// <summary>A connection to the gap or the spin service, as messages in and out.</summary>
internal sealed class RecoveryClient
{
    /// <summary>Two heartbeats of five seconds, and time for the second to arrive.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(11);

    private readonly Queue<PitchMessage> received = [];
    private ArrayBufferWriter<byte> output = new();
    private Task<byte[]>? reading;

    public RecoveryClient(Connection connection) => (Connection, Writer) = (connection, new(packet => output.Write(packet)));

    public Connection Connection { get; }

    /// <summary>What is written here goes with the next <see cref="FlushAsync"/>.</summary>
    public PitchWriter Writer { get; }

    public async Task<PitchMessage> ReadFirstAsync()
    {
        while (received.Count == 0)
        {
            Take(await Connection.ReadAsync(PitchPacket.Frame));
        }

        return received.Dequeue();
    }

    /// <summary>The next message of a type, or null if there is none by the time that something else has happened. Other types are skipped.</summary>
    public async Task<PitchMessage?> ReadAsync(PitchType type, Task orElse)
    {
        while (true)
        {
            while (received.TryDequeue(out var message))
            {
                if (message.Type == type)
                {
                    return message;
                }
            }

            reading ??= Connection.WithinAsync(LongestSilence, "it was silent for", Connection.ReadAsync(PitchPacket.Frame));
            await Task.WhenAny(reading, orElse);
            if (!reading.IsCompleted)
            {
                return null;
            }

            Take(await reading);
            reading = null;
        }
    }

    public Task FlushAsync()
    {
        Writer.Flush();
        var bytes = output.WrittenMemory;
        output = new();
        return Connection.WriteAsync(bytes);
    }

    private void Take(byte[] packet) => new PitchPacket(packet).Messages.ToList().ForEach(received.Enqueue);
}
