using System.Text.Json.Nodes;

namespace AuctionEngine.Server.Tests.Durability;

/// <summary>Compares JSONL with what an earlier release printed.</summary>
internal static class OldLines
{
    /// <summary>Each line has all that it had then. It may have more fields.</summary>
    public static void AssertKept(string[] then, string[] now)
    {
        Assert.Equal(then.Length, now.Length);
        foreach (var (before, after) in then.Zip(now))
        {
            var fields = JsonNode.Parse(after)!.AsObject();
            foreach (var (name, value) in JsonNode.Parse(before)!.AsObject())
            {
                var isKept = fields.TryGetPropertyValue(name, out var kept) && JsonNode.DeepEquals(value, kept);
                Assert.True(isKept, $"{before} is now {after}");
            }
        }
    }
}
