using System.Globalization;
using AuctionEngine.Server.Access;
using AuctionEngine.Server.Contracts;

namespace AuctionEngine.Server.Services;

/// <summary>Page sizes, and page tokens, each of which holds the place of the next item.</summary>
internal static class Paging
{
    public static int Size(uint asked) => asked is 0 or > Limits.Items ? Limits.Items : (int)asked;

    public static long Place(string token) =>
        token.Length == 0 ? 0
        : long.TryParse(token, NumberStyles.None, CultureInfo.InvariantCulture, out var place) ? place
        : throw Fields.Invalid("page_token", "the next_page_token of an earlier page");

    public static int Index(string token) => (int)Math.Min(Place(token), int.MaxValue);

    public static string Token(long? place) => place?.ToString(CultureInfo.InvariantCulture) ?? "";

    /// <summary>A page of a list that only grows.</summary>
    public static (IEnumerable<T> Items, string NextToken) Of<T>(IReadOnlyList<T> items, long place, int size)
    {
        var start = (int)Math.Min(place, items.Count);
        var end = Math.Min(start + size, items.Count);
        return (Enumerable.Range(start, end - start).Select(index => items[index]), Token(end < items.Count ? end : null));
    }
}
