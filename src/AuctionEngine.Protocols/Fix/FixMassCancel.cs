using QuickFix;
using Tags = QuickFix.Fields.Tags;

namespace AuctionEngine.Protocols.Fix;

/// <summary>
/// Reads a cancel that has a MassCancelInst (7700): a filter, a style of acknowledgement and a lockout.
/// </summary>
internal static class FixMassCancel
{
    private const int MaxIdLength = 20;

    private static readonly int[] OwnTags =
        [Tags.ClOrdID, Tags.Symbol, Tags.Side, FixDialect.MassCancelId, FixDialect.MassCancelInst];

    /// <summary>Makes a <c>cancel_all</c> of the command, or with a lockout the member's own <c>block</c>.</summary>
    public static Refusal? Read(Message message, ref FixRequest request, ref Command command)
    {
        var text = message.Text(FixDialect.MassCancelInst);

        // The second and the third letter have defaults.
        var letters = text.Length is 1 or 2 ? text + "MN"[(text.Length - 1)..] : text;
        if (letters is not [var filter and ('A' or 'F'), var style and ('M' or 'S' or 'B'), var lockout and ('N' or 'L')])
        {
            return FixTags.NotTaken(FixDialect.MassCancelInst, text);
        }

        var id = style == 'M' ? "" : message.Text(FixDialect.MassCancelId);
        if (style != 'M' && id.Length is 0 or > MaxIdLength)
        {
            return Refusal.Order($"7700={text} needs a MassCancelID (7695) of up to {MaxIdLength} characters.");
        }

        request = request with { MassCancelId = id, IsAcknowledgedOnce = style == 'S' };
        return CheckOtherTags(message)
            ?? CheckFirm(message, filter, command.Member)
            ?? (lockout == 'L' ? ReadBlock(request, filter, ref command) : ReadCancelAll(request, ref command));
    }

    /// <summary>Refuses these two tags in a message that is no mass cancel.</summary>
    public static Refusal? CheckAbsent(Message message) =>
        message.IsSetField(FixDialect.MassCancelInst) || message.IsSetField(FixDialect.MassCancelId)
            ? Refusal.Order(
                "MassCancelInst (7700) is only for a cancel, and MassCancelID (7695) only for one that has it.")
            : null;

    /// <summary>Any other tag that says something of an order would narrow the cancel.</summary>
    private static Refusal? CheckOtherTags(Message message)
    {
        var other = FixTags.All.FirstOrDefault(
            tag => tag.Use == FixTagUse.Read && message.IsSetField(tag.Number) && !OwnTags.Contains(tag.Number));
        return other is null ? null : Refusal.Order(
            $"A mass cancel picks orders only by 55 and 54, and not by {other}.");
    }

    private static Refusal? CheckFirm(Message message, char filter, string member) =>
        filter == 'F' && message.Text(Tags.ClearingFirm) != member
            ? Refusal.Order($"The filter F needs ClearingFirm (439={member}), since a member is its own only firm.")
            : null;

    private static Refusal? ReadBlock(FixRequest request, char filter, ref Command command)
    {
        if (filter != 'F' || request.Symbol.Length > 0 || request.Terms.Side.Length > 0)
        {
            return Refusal.Order("A lockout is of the whole member, so it needs the filter F, and takes no 55 or 54.");
        }

        command = command with { Action = CommandAction.Block, KeepLocked = true };
        return null;
    }

    private static Refusal? ReadCancelAll(FixRequest request, ref Command command)
    {
        var side = request.Terms.Side is [var letter] ? FixDialect.Sides.IndexOf(letter) : -1;
        if (side < 0 && request.Terms.Side.Length > 0)
        {
            return FixTags.NotTaken(Tags.Side, request.Terms.Side);
        }

        var symbol = request.Symbol.Length > 0 ? request.Symbol : Command.AllSymbols;
        command = Command.CancelAll(default, symbol, command.Member, side < 0 ? null : (Side)side);
        return null;
    }
}
