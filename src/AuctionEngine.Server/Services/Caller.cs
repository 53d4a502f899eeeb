using AuctionEngine.Server.Access;
using AuctionEngine.Server.Contracts;
using Grpc.Core;

namespace AuctionEngine.Server.Services;

/// <summary>Who makes a call, as the <see cref="Gate"/> found.</summary>
/// <param name="Account">The token's account. There is none on an open server, or for the public.</param>
/// <param name="Role">The role that the method needs.</param>
internal sealed record Caller(Account? Account, Role Role)
{
    public static Caller Of(ServerCallContext context) => (Caller)context.UserState[typeof(Caller)];

    /// <summary>The member that the caller acts as. Only an open server believes the request.</summary>
    public string Member(string named) => Account?.Member ?? Fields.Text(named, "member");

    /// <summary>Who the journal says sent a command, and so whose request ids it is among.</summary>
    public string Name(string member) => Account?.Name ?? (Role == Role.Member ? member : Role == Role.Desk ? "(desk)" : "(market data)");
}
