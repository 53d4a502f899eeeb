namespace AuctionEngine;

/// <summary>A member was blocked or unblocked. The cancellations of a block follow it.</summary>
public readonly record struct MemberStatusChanged : IExchangeEvent, IEvent<MemberStatusChanged>, IReport
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <summary>Empty, since it concerns every symbol.</summary>
    public string Symbol { get; init; }

    /// <summary>The member.</summary>
    public string Member { get; init; }

    /// <summary>Whether its new orders and modifies are now rejected.</summary>
    public bool Blocked { get; init; }

    static Audience IEvent<MemberStatusChanged>.Audience => Audience.Member | Audience.Desk;

    static int IEvent<MemberStatusChanged>.Since => 2;

    EventKind IExchangeEvent.Kind => EventKind.MemberStatus;

    static MemberStatusChanged IEvent<MemberStatusChanged>.Visit<TVisitor>(
        in MemberStatusChanged e, ref TVisitor fields) => new()
        {
            Member = fields.Name(EventField.Member, e.Member),
            Blocked = fields.Flag(EventField.Blocked, e.Blocked),
        };

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}
