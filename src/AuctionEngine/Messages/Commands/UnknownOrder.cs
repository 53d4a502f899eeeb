namespace AuctionEngine;

/// <summary>A command names no open order. That is common, so the sentence is made only when it is read.</summary>
internal sealed class UnknownOrder(string symbol, string member, OrderId id) : Refusal(RejectReason.UnknownOrder, "")
{
    public override string Message => field ??=
        $"{Owner} no open order '{id}' in {symbol}; it may have been filled or cancelled.";

    private string Owner => member.Length == 0 ? "There is" : $"{member} has";
}
