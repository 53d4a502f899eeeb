namespace AuctionEngine;

/// <summary>Finds the word that a person probably meant.</summary>
internal static class Spelling
{
    private const int LongWord = 7;

    /// <summary>" Did you mean 'price'?", or nothing if no word is close.</summary>
    public static string Hint(string typed, IEnumerable<string> words) =>
        Closest(typed, words) is { } word ? $" Did you mean '{word}'?" : "";

    /// <summary>The first of the closest words that is one slip of the fingers away, or two if it is long.</summary>
    public static string? Closest(string typed, IEnumerable<string> words)
    {
        var (best, least) = ((string?)null, int.MaxValue);
        foreach (var word in words)
        {
            var allowed = word.Length >= LongWord ? 2 : 1;
            if (Math.Abs(word.Length - typed.Length) <= allowed
                && Slips(typed.ToLowerInvariant(), word.ToLowerInvariant(), allowed) is var slips
                && slips <= allowed
                && slips < least)
            {
                best = word;
                least = slips;
            }
        }

        return best;
    }

    /// <summary>
    /// The letters added, dropped, changed or swapped between two words, or more than <paramref name="allowed"/>.
    /// </summary>
    private static int Slips(ReadOnlySpan<char> a, ReadOnlySpan<char> b, int allowed)
    {
        var same = a.CommonPrefixLength(b);
        a = a[same..];
        b = b[same..];
        if (a.IsEmpty || b.IsEmpty || allowed == 0)
        {
            return Math.Max(a.Length, b.Length);
        }

        var rest = Math.Min(
            Slips(a[1..], b[1..], allowed - 1), Math.Min(Slips(a[1..], b, allowed - 1), Slips(a, b[1..], allowed - 1)));
        var swapped = a.Length > 1 && b.Length > 1 && a[0] == b[1] && a[1] == b[0];
        return 1 + (swapped ? Math.Min(rest, Slips(a[2..], b[2..], allowed - 1)) : rest);
    }
}
