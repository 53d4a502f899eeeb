using Tags = QuickFix.Fields.Tags;

namespace AuctionEngine.Protocols.Fix;

/// <summary>What tags 40, 59 and 18 say together.</summary>
internal readonly record struct FixOrderType(OrderType Type, TimeInForce TimeInForce, bool IsIso)
{
    private const string Market = "1", Limit = "2", MarketOnClose = "5", LimitOnClose = "B";
    private const string AtTheOpening = "2", AtTheClose = "7";
    private const string Late = "r", IntermarketSweep = "f";

    public static Refusal? Read(in FixTerms terms, out FixOrderType read)
    {
        read = default;
        if (terms.Type is not (Market or Limit or MarketOnClose or LimitOnClose))
        {
            return FixTags.NotTaken(Tags.OrdType, terms.Type);
        }

        if (LifeOf(terms.TimeInForce) is not { } life)
        {
            return FixTags.NotTaken(Tags.TimeInForce, terms.TimeInForce);
        }

        var instructions = terms.Instructions.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (Array.Exists(instructions, value => value is not (Late or IntermarketSweep)))
        {
            return FixTags.NotTaken(Tags.ExecInst, terms.Instructions);
        }

        var isOnClose = terms.Type is MarketOnClose or LimitOnClose;
        if (isOnClose && (life != TimeInForce.Day || terms.TimeInForce == AtTheOpening))
        {
            return Refusal.Order(
                $"An on-close order (40={terms.Type}) cannot have TimeInForce (59={terms.TimeInForce}).");
        }

        var isLate = instructions.Contains(Late);
        var type = TypeOf(terms.Type is Limit or LimitOnClose, isOnClose ? AtTheClose : terms.TimeInForce, isLate);
        if (isLate && type is not (OrderType.Lloo or OrderType.Lloc))
        {
            return Refusal.Order("Only a limit order with 59=2 or 59=7 can be late (18=r).");
        }

        read = new(type, life, instructions.Contains(IntermarketSweep));
        return null;
    }

    private static TimeInForce? LifeOf(string timeInForce) => timeInForce switch
    {
        "" or "0" or "1" or AtTheOpening or AtTheClose => TimeInForce.Day,
        "3" => TimeInForce.Ioc,
        "5" => TimeInForce.Gtx,
        "R" => TimeInForce.Rho,
        _ => null,
    };

    private static OrderType TypeOf(bool isLimit, string timeInForce, bool isLate) => (isLimit, timeInForce) switch
    {
        (false, AtTheOpening) => OrderType.Moo,
        (false, AtTheClose) => OrderType.Moc,
        (false, _) => OrderType.Market,
        (true, AtTheOpening) => isLate ? OrderType.Lloo : OrderType.Loo,
        (true, AtTheClose) => isLate ? OrderType.Lloc : OrderType.Loc,
        (true, _) => OrderType.Limit,
    };
}
