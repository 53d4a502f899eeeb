using AuctionEngine.Listings;

namespace AuctionEngine.Rulebooks;

/// <summary>
/// A halted symbol takes no on-open or on-close order, and loses those that it has at their cutoff (rule 9).
/// </summary>
internal sealed class HaltBarsAuctionOrders(IEntryRules basis) : EntryVariation(basis)
{
    public override Refusal? Admit(in EntryState state, OrderType type, TimeInForce timeInForce, out BookKind book)
    {
        var isBarred = type.IsAuctionOnly() && state.Status == TradingStatus.Halted;
        return base.Admit(state, type, timeInForce, out book) ?? (isBarred ? FiledWindows.Halted(state) : null);
    }

    public override bool CancelsAtCutoff(TradingStatus status) => status == TradingStatus.Halted;
}
