using QuickFix;
using Tags = QuickFix.Fields.Tags;

namespace AuctionEngine.Protocols.Fix;

/// <summary>
/// Why a cancel or a replace cannot apply to the order that it names, whatever the exchange would say.
/// </summary>
internal static class FixChangeChecks
{
    /// <summary>A cancel's side need not repeat a sell's marking.</summary>
    public static Refusal? OfCancel(FixOrder order, Message cancel)
    {
        const string Buy = "1";
        if (cancel.Text(Tags.Side) is [_, ..] side && (side == Buy) != (order.Terms.Side == Buy))
        {
            return Refusal.Order($"The order has Side (54={order.Terms.Side}), and the cancel says 54={side}.");
        }

        return OfOrderId(order, cancel);
    }

    /// <summary>A tag that a replace leaves out stays as it is.</summary>
    /// <param name="order">The order.</param>
    /// <param name="replace">The message.</param>
    /// <param name="terms">Its terms.</param>
    /// <param name="command">What <see cref="FixRequestReader"/> made of it.</param>
    public static Refusal? OfReplace(FixOrder order, Message replace, in FixTerms terms, in Command command)
    {
        var handling = FixHandling.Of(command) with { KeepsTotal = FixRequestReader.KeepsTotal(replace) };
        var changed = Differences(order, terms, handling).Where(replace.IsSetField).ToList();
        if (changed.Count > 0)
        {
            var names = string.Join(" or ", changed.Select(FixTags.Of));
            return Refusal.Order(
                $"A replace changes only the quantity (38), the price (44) and the account (1), and not {names}.");
        }

        if (order.Limit is not null && command.Price is null)
        {
            return Refusal.Price("The replace of a limit order needs a price (44).");
        }

        return FixRequestReader.CheckLocate(replace, order.Terms.Side) ?? OfOrderId(order, replace);
    }

    private static Refusal? OfOrderId(FixOrder order, Message message)
    {
        var given = message.Text(Tags.OrderID);
        return given is "" or FixReports.NoOrder || given == order.OrderId
            ? null
            : Refusal.Order($"The order has OrderID (37={order.OrderId}), and the message says 37={given}.");
    }

    /// <summary>The tags whose meaning differs, whether the replace gives them or not.</summary>
    private static IEnumerable<int> Differences(FixOrder order, FixTerms given, FixHandling handling)
    {
        var was = order.Handling;
        (int Tag, bool Differs)[] tags =
        [
            (Tags.Side, given.Side != order.Terms.Side),
            (Tags.MaxFloor, Floor(given.MaxFloor) != Floor(order.Terms.MaxFloor)),
            (FixDialect.RoutingInst, handling.Routing != was.Routing),
            (FixDialect.DisplayIndicator, handling.Display != was.Display),
            (FixDialect.MaxRemovePct, handling.PartialPostPercent != was.PartialPostPercent),
            (FixDialect.ImprovePrice, handling.ImprovePrice != was.ImprovePrice),
            (FixDialect.DirectedTo, handling.DirectedTo != was.DirectedTo),
            (FixDialect.PreventMemberMatch, (handling.SelfTradePrevention, handling.KeepsTotal) != (was.SelfTradePrevention, was.KeepsTotal)),

            // Only an option has a capacity.
            (Tags.Rule80A, was.Capacity is not null && handling.Capacity != was.Capacity),
            (Tags.CustomerOrFirm, was.Capacity is not null && handling.Capacity != was.Capacity),
        ];
        return TypeDifferences(order.Terms, given).Concat(tags.Where(tag => tag.Differs).Select(tag => tag.Tag));
    }

    /// <summary>
    /// One type has several spellings, such as 40=B and 40=2 with 59=7, so these three tags are judged together.
    /// </summary>
    private static IEnumerable<int> TypeDifferences(FixTerms was, FixTerms given)
    {
        var type = TypeOf(was);
        var merged = was with
        {
            Type = Either(given.Type, was.Type),
            TimeInForce = Either(given.TimeInForce, was.TimeInForce),
            Instructions = Either(given.Instructions, was.Instructions),
        };
        if (TypeOf(merged) == type)
        {
            return [];
        }

        (int Tag, FixTerms Alone)[] tags =
        [
            (Tags.OrdType, was with { Type = merged.Type }),
            (Tags.TimeInForce, was with { TimeInForce = merged.TimeInForce }),
            (Tags.ExecInst, was with { Instructions = merged.Instructions }),
        ];
        var culprits = Array.FindAll(tags, tag => TypeOf(tag.Alone) != type);
        return (culprits.Length > 0 ? culprits : tags).Select(tag => tag.Tag);
    }

    private static FixOrderType? TypeOf(in FixTerms terms) =>
        FixOrderType.Read(terms, out var type) is null ? type : null;

    private static string Either(string given, string was) => given.Length > 0 ? given : was;

    private static long Floor(string text) => FixDialect.WholeNumber(text) ?? 0;
}
