using System.Collections.Concurrent;
using AuctionEngine.Protocols.Pitch;
using AuctionEngine.Server.Access;

namespace AuctionEngine.Server.Gateways;

/// <summary>Answers gap requests over TCP, and sends the messages again on a channel of their own.</summary>
internal sealed class GapService(LiveAccounts accounts, PitchFeed feed, PitchChannel resends)
    : RecoveryService(accounts)
{
    private const int MaxCount = 100;
    private const int MaxDistance = 1_000_000;

    private readonly ConcurrentDictionary<string, GapAllowance> allowances = [];

    protected override async Task ServeAsync(RecoveryClient client, string caller)
    {
        var (connection, allowance) = (client.Connection, allowances.GetOrAdd(caller, _ => new()));
        while (true)
        {
            if (await client.ReadAsync(PitchType.GapRequest, Task.Delay(PitchGateway.Beat, connection.Time)) is { } request)
            {
                client.Writer.GapResponse(request, allowance.Take(connection.Time.GetUtcNow()) ?? Resend(request));
                await client.FlushAsync();
            }
            else
            {
                await connection.WriteAsync(PitchPacket.Heartbeat(unit: 0, next: 0));
            }
        }
    }

    /// <summary>How many messages there have been from one on. For one in the future that wraps, to more than may be asked for.</summary>
    private static long Distance(PitchPosition position, uint sequence) => (position.Next - (long)sequence + uint.MaxValue) % uint.MaxValue;

    private static List<PitchMessage> Find(PitchPosition position, long distance, int count)
    {
        var (low, high) = (Math.Max(position.SessionStart, position.Log.First), position.Last);
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            (low, high) = Distance(position, position[middle].Sequence) >= distance ? (middle, high) : (low, middle - 1);
        }

        var found = new List<PitchMessage>();
        for (var skipped = Distance(position, position[low].Sequence) - distance; skipped >= 0 && found.Count < count; skipped = 0)
        {
            found.AddRange(position[low++].Messages.Skip((int)skipped).Take(count - found.Count));
        }

        return found;
    }

    /// <returns>The status of the Gap Response.</returns>
    private char Resend(PitchMessage request)
    {
        var (position, first, count) = (feed.Position, (uint)request.Number(PitchField.Sequence), (int)request.Number(PitchField.Count));
        var distance = Distance(position, first);
        var status = request.Number(PitchField.Unit) != PitchPacket.OurUnit ? 'I'
            : count > MaxCount ? 'C'
            : first == 0 || distance > MaxDistance || distance < Math.Max(1, count) ? 'O'
            : feed.Term.IsWriter ? 'A' : 'U';
        try
        {
            var messages = status == 'A' ? Find(position, distance, count) : [];
            var writer = new PitchWriter(resends.Send, first);
            messages.ForEach(message => writer.Copy(message.Bytes));
            writer.Flush();
            return status == 'A' && messages.Count < count ? 'U' : status;
        }
        catch (SequencerException)
        {
            return 'U';
        }
    }
}
