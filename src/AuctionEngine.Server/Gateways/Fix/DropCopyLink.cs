using AuctionEngine.Protocols.Fix;
using AuctionEngine.Server.Sequencing;
using Microsoft.Extensions.Logging;
using QuickFix;
using MsgType = QuickFix.Fields.MsgType;
using Tags = QuickFix.Fields.Tags;

namespace AuctionEngine.Server.Gateways;

/// <summary>What a drop copy's connection takes from the sequencer as it begins.</summary>
/// <param name="Ledger">The session's numbers, in a ledger that is the connection's own.</param>
/// <param name="Identity">The session.</param>
/// <param name="Term">The server's time as the writer.</param>
/// <param name="DayEnded">Ends at the roll, or with the run.</param>
/// <param name="Copies">The day's messages.</param>
internal sealed record DropCopyStart(
    FixLedger Ledger, FixIdentity Identity, Term Term, Task DayEnded, ReportCopies Copies)
{
    /// <summary>
    /// Makes the day's messages so far. The day's first logon is sent them all, without having to ask.
    /// </summary>
    public FixStore OpenStore()
    {
        Copies.Start(Ledger);
        var store = new FixStore(Ledger, Identity, Term);
        if (Ledger.NextIncoming == 1)
        {
            store.Reset();
        }

        return store;
    }
}

/// <summary>A drop copy's connection, which is sent a member's reports and takes no orders.</summary>
/// <remarks>
/// Only its numbers are journaled. It makes its messages on its own thread, so the sequencer does no work for it.
/// </remarks>
internal sealed class DropCopyLink(Connection connection, DropCopyStart start, Sequencer sequencer, ILogger logger)
    : FixLink(connection, start.OpenStore(), sequencer, logger)
{
    private readonly CancellationToken closing = connection.Closing;
    private Task? news;

    protected override bool HasPending => false;

    protected override Task Work => news ??= Task.WhenAny(start.Copies.WaitAsync(closing), start.DayEnded);

    protected override void Receive(Message message)
    {
        if (message.Header.Text(Tags.MsgType) is not (MsgType.REJECT or MsgType.BUSINESS_MESSAGE_REJECT))
        {
            throw new UnsupportedMessageType();
        }
    }

    protected override async ValueTask<Request[]> TakeAsync()
    {
        news = null;
        if (!start.DayEnded.IsCompleted)
        {
            start.Copies.AddTo(Store.Ledger);
            return [];
        }

        // The roll's own reports are published by the time that a query runs. After a reset there are none.
        if (await Sequencer.QueryAsync(state => state.Settings.RunId) == start.Copies.RunId)
        {
            start.Copies.AddTo(Store.Ledger);
        }

        Store.Ledger.Ended.TrySetResult();
        return [];
    }
}
