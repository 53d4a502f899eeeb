namespace AuctionEngine;

/// <summary>
/// What a command asks for. The names are those of a scenario's <c>action</c> column, and the numbers are stored.
/// </summary>
public enum CommandAction : byte
{
    /// <summary>Enters an order.</summary>
    New,

    /// <summary>Cancels an order, or some of its shares.</summary>
    Cancel,

    /// <summary>Changes an order's open shares or limit.</summary>
    Modify,

    /// <summary>Replaces the away quote.</summary>
    Quote,

    /// <summary>Reports a trade on another market.</summary>
    Tape,

    /// <summary>Reports what became of a routed order.</summary>
    RouteResult,

    /// <summary>Lists a symbol.</summary>
    List,

    /// <summary>Stops trading in a symbol.</summary>
    Halt,

    /// <summary>Starts the Quote-Only Period of a Halt Auction.</summary>
    Resume,

    /// <summary>Starts the Quote-Only Period of an IPO Auction.</summary>
    Ipo,

    /// <summary>Moves the end of a Quote-Only Period later.</summary>
    Extend,

    /// <summary>Takes the end of a Quote-Only Period away.</summary>
    Hold,

    /// <summary>Ends a Quote-Only Period with its auction, now.</summary>
    Release,

    /// <summary>Moves an Opening or Closing Auction later.</summary>
    Delay,

    /// <summary>Calls off an Opening or Closing Auction.</summary>
    Suspend,

    /// <summary>Undoes a delay or a suspension.</summary>
    Reinstate,

    /// <summary>Ends a short sale restriction.</summary>
    Lift,

    /// <summary>Replaces the previous close.</summary>
    CorrectClose,

    /// <summary>Replaces one of today's official prices.</summary>
    CorrectOfficial,

    /// <summary>Changes the price of an IPO that has not run.</summary>
    IssuePrice,

    /// <summary>Breaks one of today's trades.</summary>
    Bust,

    /// <summary>Cancels an order even if it is locked.</summary>
    ForceCancel,

    /// <summary>Makes a member a market maker.</summary>
    Register,

    /// <summary>Lets a member direct orders to a market maker.</summary>
    Permit,

    /// <summary>Withdraws a permission to direct orders.</summary>
    Revoke,

    /// <summary>Moves the clock, and does nothing else.</summary>
    Advance,

    /// <summary>Declares a market-wide circuit breaker.</summary>
    CircuitBreaker,

    /// <summary>Cancels a member's orders, in one symbol or in all.</summary>
    CancelAll,

    /// <summary>The kill switch: cancels a member's orders, and rejects its new ones.</summary>
    Block,

    /// <summary>Lets a blocked member trade again.</summary>
    Unblock,

    /// <summary>Adjusts a stock's prices for a split, when the day rolls over.</summary>
    Split,

    /// <summary>Takes a dividend off a stock's prices, when the day rolls over.</summary>
    Dividend,

    /// <summary>Removes a symbol, when the day rolls over.</summary>
    Delist,

    /// <summary>Withdraws the corporate actions that wait for a symbol.</summary>
    WithdrawActions,
}
