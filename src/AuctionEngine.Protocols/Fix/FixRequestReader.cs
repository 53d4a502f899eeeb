using System.Globalization;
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
        if (message.Header.Text(Tags.MsgType) is not [var type and ('D' or 'F' or 'G' or 'H')])
        {
            throw new UnsupportedMessageType();
        }

        var isMassCancel = type == 'F' && message.IsSetField(FixDialect.MassCancelInst);
        if (type == 'F' && !isMassCancel && !message.IsSetField(Tags.OrigClOrdID))
        {
            throw new RequiredTagMissing(Tags.OrigClOrdID);
        }

        var terms = new FixTerms(
            message.Text(Tags.Side),
            message.Text(Tags.OrdType),
            message.Text(Tags.Account),
            message.Text(Tags.ExecInst),
            message.Text(Tags.TimeInForce),
            message.Text(Tags.MaxFloor));
        var request = new FixRequest(
            isMassCancel ? FixRequestKind.MassCancel : (FixRequestKind)type,
            message.Text(Tags.ClOrdID),
            message.Text(Tags.OrigClOrdID),
            message.Text(Tags.Symbol),
            message.Text(Tags.OrderQty),
            message.Text(Tags.Price),
            terms,
            CancelIfRefused: message.Text(FixDialect.CancelOrigOnReject) == "Y",
            Refusal: null)
        {
            KeepsTotal = KeepsTotal(message),
        };
        var command = new Command { Symbol = request.Symbol, Member = message.Header.Text(Tags.SenderCompID) };
        var refusal = FixTags.Check(message) ?? CheckId(request.Id) ?? request.Kind switch
        {
            FixRequestKind.MassCancel => FixMassCancel.Read(message, ref request, ref command),
            _ when FixMassCancel.CheckAbsent(message) is { } misplaced => misplaced,
            FixRequestKind.New => ReadKind(request, ref command) ?? ReadTerms(message, request, ref command),
            FixRequestKind.Replace => ReadTerms(message, request, ref command),
            _ => null,
        };
        return (refusal is null ? request : request with { Refusal = refusal }, command);
    }

    /// <inheritdoc cref="FixHandling.KeepsTotal"/>
    public static bool KeepsTotal(Message message) => message.Text(FixDialect.PreventMemberMatch) is ['d', ..];

    /// <summary>Whether the sender says that it may have sent the message before.</summary>
    public static bool MayBeRepeat(Message message) =>
        message.Header.Text(Tags.PossResend) == "Y" || message.Header.Text(Tags.PossDupFlag) == "Y";

    /// <summary>Checks what an order says of its security against the listing that its symbol names.</summary>
    public static Refusal? CheckSecurityType(string symbol, string given, bool isOption)
    {
        if (given is "" || (isOption ? given is "OPT" : given is "CS" or "PS"))
        {
            return null;
        }

        var what = isOption ? "an option series" : "a stock";
        return new(RejectReason.UnknownSymbol, $"{symbol} is {what}, and not of SecurityType (167={given}).");
    }

    /// <summary>Refuses a short sale that says that it has no locate.</summary>
    public static Refusal? CheckLocate(Message message, string side) =>
        side is [var letter] && letter == FixDialect.Sides[(int)Side.Short] && message.Text(Tags.LocateReqd) == "Y"
            ? Refusal.Order("A short sale needs a locate, and 114=Y says that it has none.")
            : null;

    private static Refusal? CheckId(string id)
    {
        if (id.Length <= MaxIdLength
            && !id.AsSpan().ContainsAnyExceptInRange('!', '~')
            && !id.AsSpan().ContainsAny(",;|"))
        {
            return null;
        }

        return Refusal.Order(
            $"A ClOrdID has up to {MaxIdLength} characters of ASCII 33 to 126, and no comma, semicolon or pipe.");
    }

    private static Refusal? ReadKind(FixRequest request, ref Command command)
    {
        var side = request.Terms.Side is [var letter] ? FixDialect.Sides.IndexOf(letter) : -1;
        if (side < 0)
        {
            return FixTags.NotTaken(Tags.Side, request.Terms.Side);
        }

        var refusal = FixOrderType.Read(request.Terms, out var kind);
        command = command with
        {
            Action = CommandAction.New,
            Id = request.Id,
            Side = (Side)side,
            Type = kind.Type,
            TimeInForce = kind.TimeInForce,
            Instructions = kind.IsIso ? OrderInstructions.Iso : OrderInstructions.None,
        };
        return refusal;
    }

    /// <summary>Reads what an order and a replace have in common.</summary>
    private static Refusal? ReadTerms(Message message, FixRequest request, ref Command command) =>
        CheckLengths(request.Terms)
        ?? CheckLocate(message, request.Terms.Side)
        ?? ReadRouting(message, ref command)
        ?? ReadRemovePercent(message, request.Kind, ref command)
        ?? ReadDisplay(message, ref command)
        ?? ReadCapacity(message, ref command)
        ?? ReadDirection(message, ref command)
        ?? ReadPrevention(message, ref command)
        ?? ReadAmounts(request, ref command);

    private static Refusal? CheckLengths(in FixTerms terms) =>
        Math.Max(terms.Account.Length, Math.Max(terms.Instructions.Length, terms.MaxFloor.Length)) > MaxTermLength
            ? Refusal.Order($"Tags 1, 18 and 111 have up to {MaxTermLength} characters.")
            : null;

    private static Refusal? ReadRouting(Message message, ref Command command)
    {
        // The other strategies only choose among away markets, and there is one.
        if (message.Text(FixDialect.RoutStrategy) is var strategy and ("DIRC" or "ROOC" or "RMPT" or "RMPL"))
        {
            return FixTags.NotTaken(FixDialect.RoutStrategy, strategy);
        }

        var routing = message.Text(FixDialect.RoutingInst);
        OrderInstructions? flag = routing switch
        {
            "" or "B" => OrderInstructions.None,
            ['R', ..] => OrderInstructions.Route,
            "P" => OrderInstructions.PostOnly,
            "Q" => OrderInstructions.PartialPost,
            _ => null,
        };
        if (flag is null)
        {
            return FixTags.NotTaken(FixDialect.RoutingInst, routing);
        }

        command = command with { Instructions = command.Instructions | flag.Value };
        return null;
    }

    private static Refusal? ReadRemovePercent(Message message, FixRequestKind kind, ref Command command)
    {
        var text = message.Text(FixDialect.MaxRemovePct);
        if (text.Length == 0)
        {
            return null;
        }

        if (FixDialect.WholeNumber(text) is not { } percent || percent > 100)
        {
            return FixTags.NotTaken(FixDialect.MaxRemovePct, text);
        }

        if (percent > 0 && kind == FixRequestKind.New && !command.Instructions.HasFlag(OrderInstructions.PartialPost))
        {
            return Refusal.Order($"MaxRemovePct (9618={text}) is only for a Partial Post Only order (9303=Q).");
        }

        command = command with { PartialPostPercent = (int)percent };
        return null;
    }

    private static Refusal? ReadDisplay(Message message, ref Command command)
    {
        var display = message.Text(FixDialect.DisplayIndicator);
        if (display is not ("" or "S" or "V" or "I" or "R" or "r"))
        {
            return FixTags.NotTaken(FixDialect.DisplayIndicator, display);
        }

        var floorText = message.Text(Tags.MaxFloor);
        if ((floorText.Length == 0 ? 0 : FixDialect.WholeNumber(floorText)) is not { } floor)
        {
            return FixTags.NotTaken(Tags.MaxFloor, floorText);
        }

        var isHidden = display is "I" or "r";
        if (isHidden && floor > 0)
        {
            return Refusal.Order("A hidden order shows no shares, so it takes no MaxFloor (111).");
        }

        var sliding = display is "R" or "r" ? OrderInstructions.NoSlide : OrderInstructions.None;
        command = command with
        {
            Instructions = command.Instructions | sliding,
            Display = isHidden || floor > 0 ? floor : null,
        };
        return null;
    }

    private static Refusal? ReadCapacity(Message message, ref Command command)
    {
        var tag = message.IsSetField(Tags.Rule80A) ? Tags.Rule80A : Tags.CustomerOrFirm;
        var text = message.Text(tag);
        Capacity? capacity = (tag, text) switch
        {
            (Tags.Rule80A, "A") or (Tags.CustomerOrFirm, "0") => Capacity.Agency,
            (Tags.Rule80A, "P" or "R") or (Tags.CustomerOrFirm, "1") => Capacity.Principal,
            _ => null,
        };
        command = command with { Capacity = capacity };
        return capacity is null && text.Length > 0 ? FixTags.NotTaken(tag, text) : null;
    }

    private static Refusal? ReadDirection(Message message, ref Command command)
    {
        var directedTo = message.Text(FixDialect.DirectedTo);
        if (directedTo.Length > 0 && !FixIdentity.IsName(directedTo))
        {
            return FixTags.NotTaken(FixDialect.DirectedTo, directedTo);
        }

        var refusal = ReadPrice(message.Text(FixDialect.ImprovePrice), out var improved);
        command = command with
        {
            Type = improved is not null && command.Type == OrderType.Limit ? OrderType.Mmpi : command.Type,
            ImprovePrice = improved,
            DirectedTo = directedTo.Length > 0 ? directedTo : null,
        };
        return refusal;
    }

    /// <summary>
    /// A mode, and then a level. A member is its own only firm, and has no affiliates or trading groups.
    /// </summary>
    private static Refusal? ReadPrevention(Message message, ref Command command)
    {
        var text = message.Text(FixDialect.PreventMemberMatch);
        var letter = text is [var first, 'F' or 'M'] ? first : default;
        SelfTradePrevention? mode = letter switch
        {
            'N' => SelfTradePrevention.Newest,
            'O' => SelfTradePrevention.Oldest,
            'B' => SelfTradePrevention.Both,
            'S' => SelfTradePrevention.Smallest,
            'D' or 'd' => SelfTradePrevention.Decrement,
            _ => null,
        };
        command = command with { SelfTradePrevention = mode };
        return mode is null && text.Length > 0 ? FixTags.NotTaken(FixDialect.PreventMemberMatch, text) : null;
    }

    private static Refusal? ReadAmounts(FixRequest request, ref Command command)
    {
        if (ReadPrice(request.Price, out var limit) is { } refusal)
        {
            return refusal;
        }

        if (FixDialect.WholeNumber(request.Quantity) is { } shares)
        {
            command = command with { Quantity = shares, Price = limit };
            return null;
        }

        var isFraction = decimal.TryParse(
            request.Quantity, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var amount)
            && !decimal.IsInteger(amount);
        return isFraction
            ? Refusal.Quantity(
                $"The quantity must be a whole number of shares, and OrderQty (38={request.Quantity}) is not.")
            : Refusal.UnlessShares(null);
    }

    /// <summary>The refusal does not repeat the price, which may be an improved one.</summary>
    private static Refusal? ReadPrice(string text, out Price? price)
    {
        price = Price.TryParse(text, out var read) ? read : null;
        return price is null && text.Length > 0
            ? Refusal.Price("A price is a number of dollars with at most four decimals.")
            : null;
    }
}
