using System.Runtime.CompilerServices;
using AuctionEngine.Listings;

namespace AuctionEngine.Trading;

/// <summary>The kill switch: who is blocked, and what a blocked member is refused (rule 15.4).</summary>
internal static class MemberBlocks
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsBlocked(ExchangeContext context, string member) =>
        context.BlockedMembers.Count > 0 && context.BlockedMembers.Contains(member);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Refusal? Check(ExchangeContext context, string member) =>
        IsBlocked(context, member) ? Refuse(member) : null;

    /// <summary>A <c>block</c> or an <c>unblock</c>. A block's cancellations are then each symbol's to make.</summary>
    public static Refusal? Change(ExchangeContext context, in Command command)
    {
        if (command.Symbol.Length > 0 || command.Member.Length == 0 || !Names.IsText(command.Member))
        {
            return Refusal.Order($"The command takes no symbol, and needs a member of {Names.TextRule}.");
        }

        var blocks = command.Action == CommandAction.Block;
        if (blocks)
        {
            context.BlockedMembers.Add(command.Member);
        }
        else
        {
            context.BlockedMembers.Remove(command.Member);
        }

        context.Send(new MemberStatusChanged
        {
            Time = context.Now,
            Symbol = "",
            Member = command.Member,
            Blocked = blocks,
        });
        return null;
    }

    private static Refusal Refuse(string member) =>
        new(RejectReason.Blocked, $"{member} is blocked, and can only cancel its orders until the desk unblocks it.");
}
