using AuctionEngine.Engine;
using AuctionEngine.Journal;

namespace AuctionEngine.Server.Sequencing;

/// <summary>Names an order on the exchange.</summary>
internal readonly record struct OrderKey(string Symbol, string Member, OrderId Id)
{
    public static OrderKey Of(in Command command) => new(command.Symbol, command.Member, command.Id);

    public static OrderKey Of(OrderRouted order) => new(order.Symbol, order.Member, order.Id);

    public static OrderKey Read(ref ByteReader from) => new(from.Name(), from.Name(), from.Id());

    public void Write(ByteWriter to)
    {
        to.Text(Symbol);
        to.Text(Member);
        to.Bytes(Id.Utf8);
    }

    /// <summary>The order, if it is at another market.</summary>
    public OrderView? FindAway(IExchangeView exchange) =>
        exchange.FindOrder(Symbol, Member, Id) is { Book: BookKind.Away } order ? order : null;

    public Command Cancel() => Command.Cancel(default, Symbol, Id) with { Member = Member };

    public Command RouteResult(long shares = 0, Price? price = null) =>
        new() { Action = CommandAction.RouteResult, Symbol = Symbol, Member = Member, Id = Id, Quantity = shares, Price = price };
}
