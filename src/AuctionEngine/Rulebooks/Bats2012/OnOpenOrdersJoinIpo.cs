using AuctionEngine.Listings;

namespace AuctionEngine.Rulebooks;

/// <summary>Until an IPO has run, on-open orders are taken for it at any hour (rule 9).</summary>
internal sealed class OnOpenOrdersJoinIpo(IEntryRules basis) : EntryVariation(basis)
{
    public override Refusal? Admit(in EntryState state, OrderType type, TimeInForce timeInForce, out BookKind book)
    {
        if (type.IsOnOpen() && state.AwaitsIpo)
        {
            book = BookKind.Halt;
            return null;
        }

        return base.Admit(state, type, timeInForce, out book);
    }
}
