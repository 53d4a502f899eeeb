using System.Diagnostics;
using AuctionEngine.Journal;
using AuctionEngine.Server.Contracts;

namespace AuctionEngine.Server.Tests.Cluster;

/// <summary>What the tests of several servers share.</summary>
internal static class Clusters
{
    /// <summary>Enough for a few elections on a machine that is very busy.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(120);

    public static JournalPlace Place(string url, Partition? partition = null) => new JournalPlace.Nats(NatsAddress.Parse(url, partition ?? Partition.Whole, new()));

    public static async Task UntilAsync(string what, Func<Task<bool>> done)
    {
        for (var began = Stopwatch.GetTimestamp(); !await done(); await Task.Delay(50))
        {
            Assert.True(Stopwatch.GetElapsedTime(began) < Patience, $"Waited in vain until {what}.");
        }
    }

    /// <summary>A journal's entries, and the events that they give on a new exchange.</summary>
    public static (List<JournalEntry> Entries, IReadOnlyList<IExchangeEvent> Events) Replay(JournalPlace place)
    {
        using var first = place.OpenToRead();
        var history = JournalHistory.Read(first);
        using var second = place.OpenToRead();
        var (entries, log) = (history.Entries(second).ToList(), new EventLog());
        var exchange = new Exchange(log, history.Settings.Rulebook, history.Settings.Seed);
        entries.ForEach(entry => exchange.Apply(entry.Command));
        return (entries, log.Events);
    }

    public static List<V1.FeedMessage> FeedOf(IEnumerable<IExchangeEvent> events) =>
    [
        .. events.Where(e => e.Kind.IsPublic())
            .Select((e, index) => FeedMessages.From(e, index + 1)),
    ];
}
