namespace AuctionEngine.Protocols.Fix;

/// <summary>A member's message, by its MsgType.</summary>
internal enum FixRequestKind : byte
{
    New = (byte)'D',
    Cancel = (byte)'F',
    Replace = (byte)'G',

    /// <summary>An Order Status Request, or a repeat of a message that has already taken effect.</summary>
    Status = (byte)'H',

    /// <summary>A cancel with a MassCancelInst. Later versions of FIX give it this type.</summary>
    MassCancel = (byte)'q',
}

/// <summary>The fields of an order that its reports repeat as they were given. An absent one is empty.</summary>
internal readonly record struct FixTerms(
    string Side, string Type, string Account, string Instructions, string TimeInForce, string MaxFloor);

/// <summary>What the reports on a member's message need of it. It is journaled with the message's command.</summary>
/// <param name="Kind">What it asks for.</param>
/// <param name="Id">Its ClOrdID.</param>
/// <param name="OriginalId">The ClOrdID of the order that it cancels or replaces.</param>
/// <param name="Symbol">The symbol, which a cancel or a replace need not give.</param>
/// <param name="Quantity">Its OrderQty, as given.</param>
/// <param name="Price">Its price, as given.</param>
/// <param name="Terms">Its other fields.</param>
/// <param name="CancelIfRefused">Whether a replace that fails cancels the order.</param>
/// <param name="Refusal">Why it never reaches the exchange, if it does not.</param>
internal sealed record FixRequest(
    FixRequestKind Kind,
    string Id,
    string OriginalId,
    string Symbol,
    string Quantity,
    string Price,
    FixTerms Terms,
    bool CancelIfRefused,
    Refusal? Refusal)
{
    /// <inheritdoc cref="FixHandling.KeepsTotal"/>
    public bool KeepsTotal { get; init; }

    /// <summary>
    /// The MassCancelID of a mass cancel that is to be acknowledged as a whole. Otherwise it is empty.
    /// </summary>
    public string MassCancelId { get; init; } = "";

    /// <summary>Whether that acknowledgement stands in for the reports on the session's own orders.</summary>
    public bool IsAcknowledgedOnce { get; init; }
}
