using QuickFix;
using Tags = QuickFix.Fields.Tags;

namespace AuctionEngine.Protocols.Fix;

/// <summary>Turns a member's message, once the dictionary has passed it, into a command.</summary>
internal static class FixRequestReader
{
    private const int MaxIdLength = 20;

    /// <summary>These fields are kept with the order all day, and are in each of its reports.</summary>
    private const int MaxTermLength = 64;

    /// <summary>For a cancel or a replace the command has no order id yet, and a replace's quantity is the new total.</summary>
    /// <exception cref="UnsupportedMessageType">QuickFIX/n answers this with a Business Message Reject.</exception>
    public static (FixRequest Request, Command Command) Read(Message message)
    {
        var kind = message.Header.Text(Tags.MsgType) is [var type and ('D' or 'F' or 'G')] ? (FixRequestKind)type : throw new UnsupportedMessageType();
        var (id, symbol, quantity, price) = (message.Text(Tags.ClOrdID), message.Text(Tags.Symbol), message.Text(Tags.OrderQty), message.Text(Tags.Price));
        var terms = new FixTerms(
            message.Text(Tags.Side), message.Text(Tags.OrdType), message.Text(Tags.Account), message.Text(Tags.ExecInst), message.Text(Tags.TimeInForce), message.Text(Tags.MaxFloor));
        var command = new Command { Symbol = symbol, Member = message.Header.Text(Tags.SenderCompID) };
        var refusal = CheckId(id)
            ?? (kind == FixRequestKind.New ? ReadKind(terms, id, ref command) ?? ReadFlags(message, terms, ref command) ?? ReadOptionFields(message, ref command) : null)
            ?? (kind == FixRequestKind.Cancel ? null : ReadAmounts(quantity, price, ref command));
        return (new(kind, id, message.Text(Tags.OrigClOrdID), symbol, quantity, price, terms, message.Text(FixDialect.CancelOrigOnReject) == "Y", refusal), command);
    }

    private static Refusal? CheckId(string id) => id.Length <= MaxIdLength && !id.AsSpan().ContainsAnyExceptInRange('!', '~') && !id.AsSpan().ContainsAny(",;|")
        ? null
        : Refusal.Order($"A ClOrdID has up to {MaxIdLength} characters of ASCII 33 to 126, and no comma, semicolon or pipe.");

    private static Refusal Unknown(int tag, string value) => Refusal.Order($"The exchange does not take {tag}={value}.");

    private static Refusal? ReadKind(FixTerms terms, string id, ref Command command)
    {
        var instructions = terms.Instructions.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var (side, isLimit, isLate) = (terms.Side.Length == 1 ? FixDialect.Sides.IndexOf(terms.Side[0]) : -1, terms.Type == "2", instructions.Contains("r"));
        var (plain, onOpen, onClose) = !isLimit ? (OrderType.Market, OrderType.Moo, OrderType.Moc)
            : isLate ? (OrderType.Limit, OrderType.Lloo, OrderType.Lloc)
            : (OrderType.Limit, OrderType.Loo, OrderType.Loc);
        (OrderType Type, TimeInForce Life)? kind = terms.TimeInForce switch
        {
            "" or "0" or "1" => (plain, TimeInForce.Day),
            "3" => (plain, TimeInForce.Ioc),
            "5" => (plain, TimeInForce.Gtx),
            "R" => (plain, TimeInForce.Rho),
            "2" => (onOpen, TimeInForce.Day),
            "7" => (onClose, TimeInForce.Day),
            _ => null,
        };
        command = command with
        {
            Action = CommandAction.New,
            Id = id,
            Side = (Side)side,
            Type = kind?.Type ?? default,
            TimeInForce = kind?.Life ?? default,
            Instructions = instructions.Contains("f") ? OrderInstructions.Iso : 0,
        };
        return Math.Max(terms.Account.Length, Math.Max(terms.Instructions.Length, terms.MaxFloor.Length)) > MaxTermLength ? Refusal.Order($"Tags 1, 18 and 111 have up to {MaxTermLength} characters.")
            : side < 0 ? Unknown(Tags.Side, terms.Side)
            : terms.Type is not ("1" or "2") ? Unknown(Tags.OrdType, terms.Type)
            : kind is null ? Unknown(Tags.TimeInForce, terms.TimeInForce)
            : Array.Exists(instructions, value => value is not ("r" or "f")) ? Unknown(Tags.ExecInst, terms.Instructions)
            : isLate && command.Type is not (OrderType.Lloo or OrderType.Lloc) ? Refusal.Order("Only a limit order with 59=2 or 59=7 can be late (18=r).")
            : null;
    }

    private static Refusal? ReadFlags(Message message, FixTerms terms, ref Command command)
    {
        var (routing, display) = (message.Text(FixDialect.RoutingInst), message.Text(FixDialect.DisplayIndicator));
        var (floor, percent) = (terms.MaxFloor.Length == 0 ? 0 : FixDialect.WholeNumber(terms.MaxFloor), message.Text(FixDialect.MaxRemovePct) is [_, ..] text ? FixDialect.WholeNumber(text) : 0);
        OrderInstructions? route = routing switch
        {
            "" or "B" => OrderInstructions.None,
            ['R', ..] => OrderInstructions.Route,
            "P" => OrderInstructions.PostOnly,
            "Q" => OrderInstructions.PartialPost,
            _ => null,
        };
        var hidden = display is "I" or "r";
        command = command with
        {
            Instructions = command.Instructions | route.GetValueOrDefault() | (display is "R" or "r" ? OrderInstructions.NoSlide : 0),
            Display = hidden ? 0 : floor > 0 ? floor : null,
            PartialPostPercent = route == OrderInstructions.PartialPost ? int.CreateSaturating(percent ?? 0) : 0,
        };
        return route is null ? Unknown(FixDialect.RoutingInst, routing)
            : display is not ("" or "S" or "V" or "I" or "R" or "r") ? Unknown(FixDialect.DisplayIndicator, display)
            : floor is null ? Unknown(Tags.MaxFloor, terms.MaxFloor)
            : percent is not <= 100 ? Unknown(FixDialect.MaxRemovePct, message.Text(FixDialect.MaxRemovePct))
            : hidden && floor > 0 ? Refusal.Order("A hidden order shows no shares, so it takes no MaxFloor (111).")
            : command.Side == Side.Short && message.Text(Tags.LocateReqd) == "Y" ? Refusal.Order("A short sale needs a locate, and 114=Y says that it has none.")
            : null;
    }

    private static Refusal? ReadOptionFields(Message message, ref Command command)
    {
        var (capacity, directedTo) = (message.Text(Tags.Rule80A), message.Text(FixDialect.DirectedTo));
        var refusal = ReadPrice(message.Text(FixDialect.ImprovePrice), out var improved);
        command = command with
        {
            Capacity = capacity switch { "" => null, "A" => Capacity.Agency, _ => Capacity.Principal },
            Type = improved is not null && command.Type == OrderType.Limit ? OrderType.Mmpi : command.Type,
            ImprovePrice = improved,
            DirectedTo = directedTo.Length > 0 ? directedTo : null,
        };
        return capacity is not ("" or "A" or "P" or "R") ? Unknown(Tags.Rule80A, capacity)
            : directedTo.Length > 0 && !FixIdentity.IsName(directedTo) ? Unknown(FixDialect.DirectedTo, directedTo)
            : refusal;
    }

    private static Refusal? ReadAmounts(string quantity, string price, ref Command command)
    {
        var refusal = ReadPrice(price, out var limit);
        command = command with { Quantity = FixDialect.WholeNumber(quantity), Price = limit };
        return refusal ?? (command.Quantity is null ? Refusal.UnlessShares(null) : null);
    }

    /// <summary>The refusal does not repeat the price, which may be an improved one.</summary>
    private static Refusal? ReadPrice(string text, out Price? price)
    {
        price = Price.TryParse(text, out var read) ? read : null;
        return price is null && text.Length > 0 ? Refusal.Price("A price is a number of dollars with at most four decimals.") : null;
    }
}
