namespace AuctionEngine.Server.Access;

/// <summary>What an account may do. The feed needs no role.</summary>
[Flags]
internal enum Role
{
    None = 0,

    /// <summary>Enter, change and see its own member's orders.</summary>
    Member = 1,

    /// <summary>Run the listing desk and a manual clock, and see every member's orders.</summary>
    Desk = 2,

    /// <summary>Report away quotes, tape trades and route results.</summary>
    MarketData = 4,

    /// <summary>See its own member's orders and reports, and change nothing.</summary>
    DropCopy = 8,
}

/// <summary>Someone that the server knows.</summary>
/// <param name="Name">Who the journal and the desk's log say did a thing.</param>
/// <param name="Member">Whose orders it enters. Several accounts may share a member.</param>
/// <param name="Roles">What it may do.</param>
internal sealed record Account(string Name, string Member, Role Roles)
{
    public static IReadOnlyList<Role> AllRoles { get; } = [Role.Member, Role.Desk, Role.MarketData, Role.DropCopy];

    /// <summary>Its own limits on one order. The server's hold as well.</summary>
    public OrderLimits OrderLimits { get; init; } = OrderLimits.None;

    public IEnumerable<string> RoleWords => AllRoles.Where(role => Roles.HasFlag(role)).Select(role => role.Word());

    /// <summary>Whether it may carry on what an account of an earlier file began in a role.</summary>
    public bool Succeeds(Account earlier, Role role) =>
        Name == earlier.Name && Member == earlier.Member && Roles.HasFlag(role);
}
