namespace AuctionEngine.Gateways.Tests;

/// <summary>Seeded damage to sound input. GATEWAY_SWEEP multiplies the cases, and the random days too.</summary>
internal static class Fuzz
{
    public static int Scale { get; } = Sweep.Setting("GATEWAY_SWEEP", 1);

    public static IEnumerable<byte[]> Mutations(byte[] sound, int cases)
    {
        for (var seed = 0; seed < cases * Scale; seed++)
        {
            var (random, bytes) = (new Random(seed), sound.ToList());
            for (var edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
            {
                var (at, kind) = (random.Next(bytes.Count), random.Next(6));
                var length = Math.Min(random.Next(1, 20), bytes.Count - at);
                byte[] replacement = kind switch
                {
                    0 => [(byte)random.Next(256)],
                    1 => [random.GetItems<byte>([0, 1, 10, 255, (byte)'=', (byte)'-', (byte)'9', (byte)' '], 1)[0]],
                    2 => [.. bytes.GetRange(at, length), bytes[at]],
                    3 => [.. Enumerable.Repeat((byte)'9', 3 * length)],
                    _ => [],
                };
                bytes.RemoveRange(at, kind switch { 4 => length, 5 => bytes.Count - at, _ => 1 });
                bytes.InsertRange(at, replacement);
            }

            yield return [.. bytes];
        }
    }

    /// <summary>Each case is either taken or refused as invalid data, and there are some of both.</summary>
    public static void IsTakenOrRefused(byte[] sound, int cases, Action<byte[]> parse)
    {
        parse(sound);
        var outcomes = Mutations(sound, cases).Select(bytes => (Bytes: bytes, Error: Record.Exception(() => parse(bytes)))).ToList();
        Assert.All(outcomes, outcome => Assert.True(outcome.Error is null or InvalidDataException, $"{Convert.ToHexString(outcome.Bytes)}: {outcome.Error}"));
        Assert.Equal(2, outcomes.DistinctBy(outcome => outcome.Error is null).Count());
    }
}
