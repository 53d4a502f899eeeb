using AuctionEngine.Protocols.Pitch;
using AuctionEngine.Server.Access;

namespace AuctionEngine.Server.Gateways;

/// <summary>Gives a client that joins late the book as of a sequence number.</summary>
internal sealed class SpinService(LiveAccounts accounts, SpinImages images) : RecoveryService(accounts)
{
    protected override async Task ServeAsync(RecoveryClient client, string caller)
    {
        var (writer, announced, wanted, hasWaited) = (client.Writer, Task.CompletedTask, (uint?)null, false);
        while (true)
        {
            if (announced.IsCompleted)
            {
                announced = images.Announced;
                hasWaited = wanted is not null;
                writer.SpinImageAvailable(await images.LatestAsync());
            }

            if (wanted is { } sequence && images.Find(sequence) is var image && (image is not null || hasWaited))
            {
                Answer(writer, sequence, image);
                wanted = null;
            }

            await client.FlushAsync();

            // Requests that have already come are all read, so that a second one is refused and not queued.
            for (var wait = announced; await client.ReadAsync(PitchType.SpinRequest, wait) is { } request; wait = Task.CompletedTask)
            {
                if (wanted is null)
                {
                    wanted = (uint)request.Number(PitchField.Sequence);
                    hasWaited = false;
                }
                else
                {
                    writer.SpinResponse((uint)request.Number(PitchField.Sequence), 0, 'S');
                    await client.FlushAsync();
                }
            }
        }
    }

    private static void Answer(PitchWriter writer, uint wanted, (uint Sequence, PitchBook Book)? image)
    {
        writer.Flush();
        if (image is not var (sequence, book))
        {
            writer.SpinResponse(wanted, 0, 'O');
            return;
        }

        writer.SpinResponse(sequence, book.Orders, 'A');
        writer.Flush();
        book.WriteImage(writer);
        writer.Flush();
        writer.SpinFinished(sequence);
    }
}
