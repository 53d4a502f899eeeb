using System.Collections.Concurrent;

namespace AuctionEngine.Server.Services;

internal enum LinkKind
{
    /// <summary>A subscription to the feed or the quotes, or a SOUP connection.</summary>
    Feed,

    /// <summary>A stream of orders or of reports.</summary>
    MemberStream,

    FixSession,
}

/// <summary>An open stream or connection that a test can have ended.</summary>
internal sealed class BreakableLink(LinkKind kind, Action end)
{
    private readonly ConcurrentDictionary<string, bool> members = [];

    public LinkKind Kind => kind;

    /// <summary>A FIX session's SenderSubID.</summary>
    public string SubId { get; init; } = "";

    /// <summary>Says whose it is. On an open server, one stream may carry several members' orders.</summary>
    public BreakableLink Of(string member)
    {
        members[member] = true;
        return this;
    }

    public bool IsOf(string member) => members.ContainsKey(member);

    public void End() => end();
}
