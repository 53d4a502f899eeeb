using AuctionEngine.Journal;
using AuctionEngine.Protocols.Fix;
using AuctionEngine.Server.Sequencing;

namespace AuctionEngine.Server.Gateways;

/// <summary>Names a session. The router's has no member.</summary>
internal readonly record struct FixKey(string Member, string SubId)
{
    public static FixKey Router => new("", "");

    /// <summary>A drop copy's session. No SubID begins with a space, so it is none of the member's others.</summary>
    public static FixKey OfCopy(string member, string subId) => new(member, $" {subId}");
}

/// <summary>How a session's numbers have moved other than by application messages.</summary>
/// <param name="Mark">Where the next application message falls.</param>
/// <param name="Reset">Whether the numbers began again before it.</param>
/// <param name="Delivered">How many application messages the peer is taken to have.</param>
internal readonly record struct FixProgress(FixMark Mark, bool Reset, long Delivered);

/// <summary>What a FIX session puts in the journal, as an entry's attachment. From these and the events, a replay knows all that the session has sent.</summary>
/// <param name="Key">The session.</param>
/// <param name="Epoch">Tells its day and run from another, whose numbers these are not.</param>
/// <param name="NextIncoming">The MsgSeqNum that it expects after this.</param>
internal sealed record FixNote(FixKey Key, int Epoch, long NextIncoming)
{
    /// <summary>The attachment's first byte, which another layout would change.</summary>
    private const byte Format = (byte)'F';

    private enum Kind : byte
    {
        Progress,
        Request,
        Route,
        RouteFills,
    }

    public FixProgress? Progress { get; init; }

    /// <summary>The member's message that the entry's command comes from.</summary>
    public FixRequest? Request { get; init; }

    /// <summary>An order that is to be sent to the other market or, with a route result, that is back.</summary>
    public OrderKey? Route { get; init; }

    /// <summary>What is known of that order's fills, while it is still at the other market.</summary>
    public AwayFills? Fills { get; init; }

    private Kind Contents => this switch
    {
        { Progress: not null } => Kind.Progress,
        { Fills: not null } => Kind.RouteFills,
        { Route: not null } => Kind.Route,
        _ => Kind.Request,
    };

    public static FixNote? Read(byte[]? attachment, NameCache names)
    {
        var from = new ByteReader(attachment ?? [], names);
        if (from.AtEnd || from.Byte() != Format)
        {
            return null;
        }

        var note = new FixNote(new(from.Name(), from.Name()), (int)from.Number(), from.Number());
        return (Kind)from.Byte() switch
        {
            Kind.Progress => note with { Progress = new(new(from.Number(), from.Number()), from.Flag(), from.Number()) },
            Kind.Route => note with { Route = OrderKey.Read(ref from) },
            Kind.RouteFills => note with { Route = OrderKey.Read(ref from), Fills = AwayFills.Read(ref from) },
            _ => note with { Request = ReadRequest(ref from) },
        };
    }

    public static FixTerms ReadTerms(ref ByteReader from) => new(from.Text(), from.Text(), from.Text(), from.Text(), from.Text(), from.Text());

    public static void Write(ByteWriter to, in FixTerms terms) => Write(to, terms.Side, terms.Type, terms.Account, terms.Instructions, terms.TimeInForce, terms.MaxFloor);

    public byte[] ToBytes()
    {
        var to = new ByteWriter();
        to.Byte(Format);
        Write(to, Key.Member, Key.SubId);
        to.Number(Epoch);
        to.Number(NextIncoming);
        to.Byte((byte)Contents);
        Route?.Write(to);
        Fills?.Write(to);
        if (Progress is { } progress)
        {
            to.Number(progress.Mark.Index);
            to.Number(progress.Mark.Sequence);
            to.Flag(progress.Reset);
            to.Number(progress.Delivered);
        }

        if (Request is { } request)
        {
            to.Byte((byte)request.Kind);
            Write(to, request.Id, request.OriginalId, request.Symbol, request.Quantity, request.Price);
            Write(to, request.Terms);
            to.Flag(request.CancelIfRefused);
            to.Flag(request.Refusal is not null);
            if (request.Refusal is { } refusal)
            {
                to.Byte((byte)refusal.Reason);
                to.Text(refusal.Message);
            }

            if (request.KeepsTotal || request.MassCancelId.Length > 0)
            {
                to.Flag(request.KeepsTotal);
                to.Text(request.MassCancelId);
                to.Flag(request.IsAcknowledgedOnce);
            }
        }

        return to.Written.ToArray();
    }

    private static FixRequest ReadRequest(ref ByteReader from)
    {
        var request = new FixRequest(
            (FixRequestKind)from.Byte(), from.Text(), from.Text(), from.Text(), from.Text(), from.Text(), ReadTerms(ref from), from.Flag(),
            from.Flag() ? new((RejectReason)from.Byte(), from.Text()) : null);

        // Few requests have the rest, and none of release 1's.
        return from.AtEnd
            ? request
            : request with { KeepsTotal = from.Flag(), MassCancelId = from.Text(), IsAcknowledgedOnce = from.Flag() };
    }

    private static void Write(ByteWriter to, params ReadOnlySpan<string> texts)
    {
        foreach (var text in texts)
        {
            to.Text(text);
        }
    }
}
