namespace AuctionEngine.Server.Sequencing;

/// <summary>A command that has just been replayed.</summary>
/// <param name="Command">The command.</param>
/// <param name="Rejection">Why it was rejected, if it was.</param>
/// <param name="Exchange">The exchange as the command left it.</param>
internal readonly record struct Replayed(Command Command, RejectReason? Rejection, Exchange Exchange);

/// <summary>
/// A rule that gives other results than it did in an earlier <see cref="Edition"/>. No hash covers a killed
/// server's last commands, so only this list can tell that they now lead elsewhere. It also names the cause
/// when a hash does differ.
/// </summary>
/// <param name="Since">The edition that corrected it.</param>
/// <param name="Change">What is different now, as the end of a sentence.</param>
/// <param name="Touches">Whether it changes what a command does.</param>
internal sealed record CorrectedRule(int Since, string Change, Func<Replayed, bool> Touches)
{
    public static IReadOnlyList<CorrectedRule> All { get; } =
    [
        new(2, "a cancel with a qty below the order's open shares now takes off only that many", IsPartialCancel),
        new(2, "a force_cancel with a qty below the order's open shares is now rejected", IsPartialForceCancel),
        new(2, "a cancel or a modify whose other fields contradict the order is now rejected", ContradictsItsOrder),
        new(
            2,
            "a correct_close is now published, replaces a halt's last sale, and is rejected before an IPO",
            IsCorrectedClose),
        new(2, "a correct_official of an IPO's price now mends a halt's last sale", IsIpoPriceOfHalted)
        {
            ShowsLater = true,
        },
        new(2, "a halt or a resume now takes the symbol *", IsOfWholeMarket),
    ];

    /// <summary>
    /// Whether the command's own events stay as they were, and the change can show only in later ones.
    /// </summary>
    public bool ShowsLater { get; init; }

    private static bool IsPartialCancel(Replayed replayed)
    {
        if (replayed.Command is not { Action: CommandAction.Cancel, Quantity: not null } cancel)
        {
            return false;
        }

        // An order that is away stays open after a whole cancel too, until it returns.
        return replayed.Rejection is null
            ? replayed.Exchange.FindOrder(cancel.Symbol, cancel.Member, cancel.Id) is { Book: not BookKind.Away }
            : replayed.Rejection is RejectReason.InvalidQuantity or RejectReason.Away;
    }

    private static bool IsPartialForceCancel(Replayed replayed) =>
        replayed is { Command.Action: CommandAction.ForceCancel, Rejection: RejectReason.InvalidQuantity };

    private static bool ContradictsItsOrder(Replayed replayed) => replayed is
    {
        Command.Action: CommandAction.Cancel or CommandAction.Modify or CommandAction.ForceCancel,
        Rejection: RejectReason.InvalidOrder,
    };

    private static bool IsCorrectedClose(Replayed replayed) =>
        replayed is { Command.Action: CommandAction.CorrectClose, Rejection: null or RejectReason.InvalidState };

    private static bool IsIpoPriceOfHalted(Replayed replayed) =>
        replayed is { Command: { Action: CommandAction.CorrectOfficial, Auction: AuctionKind.Ipo }, Rejection: null }
        && replayed.Exchange.FindSymbol(replayed.Command.Symbol)?.Status
            is TradingStatus.Halted or TradingStatus.QuoteOnly;

    private static bool IsOfWholeMarket(Replayed replayed) =>
        replayed.Command is { Action: CommandAction.Halt or CommandAction.Resume, Symbol: Command.AllSymbols };
}
