using AuctionEngine.Server.Access;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Publishing;
using Grpc.Core;

namespace AuctionEngine.Server.Services;

/// <summary>Who makes a call, as the <see cref="Gate"/> found.</summary>
/// <param name="Account">The token's account. There is none on an open server, or for the public.</param>
/// <param name="Role">The role in which it was let in.</param>
internal sealed record Caller(Account? Account, Role Role)
{
    /// <summary>Whether it may name any member whose orders it wants to see, or all of them.</summary>
    public bool SeesEveryone => Account is null || Role == Role.Desk;

    private string? OwnMember =>
        (Account?.Roles & (Role.Member | Role.DropCopy)) is null or Role.None ? null : Account!.Member;

    public static Caller Of(ServerCallContext context) => (Caller)context.UserState[typeof(Caller)];

    /// <summary>The member whose orders the caller sees. Only the desk and an open server's callers choose.</summary>
    public string Member(string named)
    {
        if (SeesEveryone && named.Length > 0)
        {
            return Fields.Text(named, "member");
        }

        return Account is null || OwnMember is not null
            ? OwnMember ?? ""
            : throw Fields.Invalid("member", "the member whose orders the desk wants to see");
    }

    /// <summary>As <see cref="Member"/>, for a method that cannot answer for all members at once.</summary>
    public string OneMember(string named) => SeesEveryone && named == ReportLog.AllMembers
        ? throw Fields.Invalid("member", $"one member, since only the stream of reports takes {ReportLog.AllMembers}")
        : Member(named);

    /// <summary>Whether it may be told what a member discloses to nobody, not even to the desk.</summary>
    public bool IsOwner(string member) => Account is null || member == OwnMember;

    /// <summary>Who the journal says sent a command, and so whose request ids it is among.</summary>
    public string Name(string member) =>
        Account?.Name ?? (Role == Role.Member ? member : Role == Role.Desk ? "(desk)" : "(market data)");
}
