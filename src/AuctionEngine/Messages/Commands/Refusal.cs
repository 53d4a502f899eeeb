namespace AuctionEngine;

/// <summary>Why a command is to be rejected. A check gives null when it finds nothing wrong.</summary>
internal class Refusal(RejectReason reason, string message)
{
    public RejectReason Reason => reason;

    /// <summary>The reason as a sentence for a person.</summary>
    public virtual string Message => message;

    public static Refusal Order(string message) => new(RejectReason.InvalidOrder, message);

    public static Refusal Price(string message) => new(RejectReason.InvalidPrice, message);

    public static Refusal Quantity(string message) => new(RejectReason.InvalidQuantity, message);

    public static Refusal Window(string message) => new(RejectReason.OutsideWindow, message);

    public static Refusal State(string message) => new(RejectReason.InvalidState, message);

    /// <summary>Checks a price that need not be on a tick (rule 1.1).</summary>
    public static Refusal? UnlessInRange(Price? price, string what) => price switch
    {
        null => Price($"The {what} is missing."),
        { IsInRange: false } =>
            Price($"The {what} must be from {AuctionEngine.Price.MinValue} to {AuctionEngine.Price.MaxValue}."),
        _ => null,
    };

    /// <summary>Checks a number of shares (rule 1.2).</summary>
    public static Refusal? UnlessShares(long? shares) =>
        shares is >= 1 and <= Command.MaxQuantity ? null : Quantity("The quantity must be from 1 to 999,999,999.");
}
