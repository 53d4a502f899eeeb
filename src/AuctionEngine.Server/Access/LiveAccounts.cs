namespace AuctionEngine.Server.Access;

/// <summary>
/// The accounts that are in force, and the streams and sessions that last only as long as theirs does.
/// </summary>
internal sealed class LiveAccounts(Accounts first)
{
    private readonly Lock gate = new();
    private readonly HashSet<Session> sessions = [];
    private volatile Accounts current = first;

    public Accounts Current => current;

    /// <summary>Watches a stream or a session until the result is disposed of.</summary>
    /// <param name="isAdmitted">Whether some accounts would let it in as the caller that it now is.</param>
    /// <param name="end">Ends it. It is called once at most, and at once if the accounts have just changed.</param>
    public IDisposable Watch(Func<Accounts, bool> isAdmitted, Action end)
    {
        var session = new Session(this, isAdmitted, end);
        lock (gate)
        {
            if (isAdmitted(current))
            {
                sessions.Add(session);
                return session;
            }
        }

        end();
        return session;
    }

    /// <summary>Puts other accounts in force.</summary>
    /// <returns>How many streams and sessions that ended.</returns>
    public int Replace(Accounts accounts)
    {
        List<Session> withdrawn;
        lock (gate)
        {
            current = accounts;
            withdrawn = [.. sessions.Where(session => !session.IsAdmitted(accounts))];
            sessions.ExceptWith(withdrawn);
        }

        withdrawn.ForEach(session => session.End());
        return withdrawn.Count;
    }

    private sealed class Session(LiveAccounts owner, Func<Accounts, bool> isAdmitted, Action end) : IDisposable
    {
        public Func<Accounts, bool> IsAdmitted => isAdmitted;

        public Action End => end;

        public void Dispose()
        {
            lock (owner.gate)
            {
                owner.sessions.Remove(this);
            }
        }
    }
}
