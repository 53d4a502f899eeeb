namespace AuctionEngine.Model.Tests;

public class SharedCaseTests
{
    [SharedFact]
    public void The_second_engine_gives_the_expected_events_of_every_shared_day()
    {
        var days = Directory.GetFiles(Path.Combine(Repository.Shared, "cases", "days"), "*.csv");
        Assert.NotEmpty(days);
        Assert.All(days, day =>
        {
            // The cases leave out some kinds of event and some fields.
            var expected = InFixedOrder(File.ReadLines(Path.ChangeExtension(day, "jsonl")).Select(EventText.Fields));
            var events = Script.Parse(File.ReadAllText(day)).PlayModel().Where(e => e is not (OrderAccepted or OrderModified or OrderRepriced or StatusChanged));
            var actual = InFixedOrder(EventText.Fields(events));
            foreach (var (want, got) in expected.Zip(actual))
            {
                Assert.True(want.All(field => got.GetValueOrDefault(field.Key) == field.Value), $"expected {string.Concat(want)}\ngot      {string.Concat(got)}");
            }

            Assert.Equal(expected.Count, actual.Count);
        });
    }

    /// <summary>No rule gives the order of the cancellations at the end of a day, so they go last, by id.</summary>
    private static List<Dictionary<string, string>> InFixedOrder(IEnumerable<Dictionary<string, string>> events) =>
        [.. events.OrderBy(e => e["event"] == "cancelled" && e["time"].Contains("T17:00:00", StringComparison.Ordinal) ? e["time"] + e["symbol"] + e["id"] : "", StringComparer.Ordinal)];
}
