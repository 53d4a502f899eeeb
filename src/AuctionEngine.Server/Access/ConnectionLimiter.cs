using Microsoft.Extensions.Logging;

namespace AuctionEngine.Server.Access;

/// <summary>
/// Keeps the connections of all ports within one limit, so that they never take the descriptors that the journal
/// needs.
/// </summary>
/// <remarks>
/// A port holds at most four times what is still free, so a crowd on one leaves room on the others. A newcomer that
/// finds no room takes that of the connection that has waited longest without a word, so idle connections keep
/// nobody out.
/// </remarks>
internal sealed partial class ConnectionLimiter(int limit, TimeProvider clock, ILogger logger)
{
    private const int TimesWhatIsFree = 4;

    private static readonly TimeSpan WarningInterval = TimeSpan.FromSeconds(10);

    private readonly Lock gate = new();
    private readonly Dictionary<string, int> openByPort = [];
    private readonly LinkedList<Place> silent = [];
    private long? warnedAt;

    public int Open { get; private set; }

    /// <summary>The connections that were closed for want of room.</summary>
    public long TurnedAway { get; private set; }

    /// <summary>
    /// Finds a place for a connection that has just been accepted, or gives null if it must be closed.
    /// </summary>
    /// <param name="port">The name of its port.</param>
    /// <param name="close">Closes it at once, should its place be needed before it has spoken.</param>
    public Place? Admit(string port, Action close)
    {
        var displaced = new List<Place>();
        Place? place = null;
        lock (gate)
        {
            while (!HasRoom(port) && LongestSilent(port) is { } idle)
            {
                idle.Dispose();
                displaced.Add(idle);
                CountTurnedAway(idle.Port);
            }

            if (HasRoom(port))
            {
                place = new(this, port, close);
            }
            else
            {
                CountTurnedAway(port);
            }
        }

        displaced.ForEach(idle => idle.Close());
        return place;
    }

    [LoggerMessage(
        LogLevel.Warning,
        "The {Port} port is turning connections away, first those that have never spoken: {Open} are open of the {Limit} that all ports share.")]
    private static partial void LogFull(ILogger logger, string port, int open, int limit);

    private int OpenOn(string port) => openByPort.GetValueOrDefault(port);

    private bool HasRoom(string port) => OpenOn(port) < TimesWhatIsFree * (long)(limit - Open);

    /// <summary>A port never takes room from one that has less.</summary>
    private Place? LongestSilent(string port) => silent.FirstOrDefault(place => OpenOn(place.Port) >= OpenOn(port));

    private void Count(string port, int change)
    {
        openByPort[port] = OpenOn(port) + change;
        Open += change;
    }

    private void CountTurnedAway(string port)
    {
        TurnedAway++;
        if (warnedAt is not { } last || clock.GetElapsedTime(last) >= WarningInterval)
        {
            warnedAt = clock.GetTimestamp();
            LogFull(logger, port, Open, limit);
        }
    }

    /// <summary>One connection's share of the limit, until it is disposed of.</summary>
    internal sealed class Place : IDisposable
    {
        private readonly ConnectionLimiter limiter;
        private volatile LinkedListNode<Place>? amongSilent;
        private bool isGivenUp;

        public Place(ConnectionLimiter limiter, string port, Action close)
        {
            this.limiter = limiter;
            Port = port;
            Close = close;
            amongSilent = limiter.silent.AddLast(this);
            limiter.Count(port, 1);
        }

        public string Port { get; }

        public Action Close { get; }

        public bool IsSilent => amongSilent is not null;

        /// <summary>The peer has made a request or logged in, so the place is now its own.</summary>
        public void Keep()
        {
            if (!IsSilent)
            {
                return;
            }

            lock (limiter.gate)
            {
                amongSilent?.List!.Remove(amongSilent);
                amongSilent = null;
            }
        }

        public void Dispose()
        {
            lock (limiter.gate)
            {
                if (!isGivenUp)
                {
                    isGivenUp = true;
                    Keep();
                    limiter.Count(Port, -1);
                }
            }
        }
    }
}
