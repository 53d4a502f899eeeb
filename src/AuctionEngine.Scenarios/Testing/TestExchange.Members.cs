namespace AuctionEngine.Scenarios;

// What protects a member from its own orders. Each is for the chosen member.
public sealed partial class TestExchange
{
    private SelfTradePrevention? selfTradePrevention;

    /// <summary>
    /// Does as <see cref="Modify"/> does, but is rejected as stale unless the order has just so many shares open.
    /// </summary>
    public TestExchange ModifyExpecting(string id, long expectedQuantity, long? quantity = null, Price? price = null) =>
        Send(Command.Modify(Now, Symbol(), id, quantity, price) with
        {
            Member = member,
            ExpectedQuantity = expectedQuantity,
        });

    /// <summary>
    /// Gives the limit and market orders that follow a mode of self-trade prevention, or with null none.
    /// </summary>
    public TestExchange PreventingSelfTrades(SelfTradePrevention? mode)
    {
        selfTradePrevention = mode;
        return this;
    }

    /// <summary>
    /// Cancels the member's orders in the chosen symbol, or those on one side, but for any that are locked.
    /// </summary>
    public TestExchange CancelAll(Side? side = null) => Send(Command.CancelAll(Now, Symbol(), member, side));

    /// <summary>Does as <see cref="CancelAll"/> does, in every symbol.</summary>
    public TestExchange CancelEverywhere(Side? side = null) =>
        Send(Command.CancelAll(Now, Command.AllSymbols, member, side));

    /// <summary>
    /// The kill switch: cancels the member's orders, and rejects its new ones until <see cref="Unblock"/>.
    /// </summary>
    public TestExchange Block(bool keepLocked = false) =>
        Send(new() { Action = CommandAction.Block, Member = member, KeepLocked = keepLocked });

    /// <summary>Lets the member trade again.</summary>
    public TestExchange Unblock() => Send(new() { Action = CommandAction.Unblock, Member = member });
}
