namespace AuctionEngine.Model.Tests;

public class SharedCaseTests
{
    private static readonly string[] LeftOutKinds = ["accepted", "repriced", "status", "correction", "member_status"];

    [SharedTheory]
    [InlineData("days")]
    [InlineData("present-day")]
    public void The_second_engine_gives_the_expected_events_of_every_shared_day(string folder)
    {
        var days = Directory.GetFiles(Path.Combine(Repository.Shared, "cases", folder), "*.csv");
        Assert.NotEmpty(days);
        Assert.All(days, day =>
        {
            // The cases leave out some kinds of event and some fields, and only some of them have `modified`.
            var script = Script.Parse(File.ReadAllText(day));
            var expected = InFixedOrder(File.ReadLines(Path.ChangeExtension(day, "jsonl")).Select(EventText.Fields));
            var leftOut = expected.Any(e => e["event"] == "modified") ? LeftOutKinds : [.. LeftOutKinds, "modified"];
            var actual = InFixedOrder(EventText.Fields(script.PlayModel()).Where(e => !leftOut.Contains(e["event"])));
            foreach (var (want, got) in expected.Zip(actual))
            {
                Assert.True(
                    want.All(field => got.GetValueOrDefault(field.Key) == field.Value),
                    $"expected {string.Concat(want)}\ngot      {string.Concat(got)}");
            }

            Assert.Equal(expected.Count, actual.Count);
            Assert.Null(Judge.AgainstModelAndAuditor(script));
        });
    }

    /// <summary>No rule gives the order of the cancellations at the end of a day, so they go last, by id.</summary>
    private static List<Dictionary<string, string>> InFixedOrder(IEnumerable<Dictionary<string, string>> events) =>
        [.. events.OrderBy(e => IsAtEndOfDay(e) ? e["time"] + e["symbol"] + e["id"] : "", StringComparer.Ordinal)];

    private static bool IsAtEndOfDay(Dictionary<string, string> e) =>
        e["event"] == "cancelled" && e["time"][11..19] is "17:00:00" or "20:00:00";
}
