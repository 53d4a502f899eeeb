using System.Text;

namespace AuctionEngine.Protocols.Importing;

/// <summary>A stock that is being imported.</summary>
/// <param name="Name">Its name in the scenario.</param>
/// <param name="Index">Its place among them, from 0.</param>
internal sealed record VenueSymbol(string Name, int Index);

/// <summary>Turns a feed's symbols into ours, and picks those that were asked for.</summary>
/// <param name="wanted">Null for all.</param>
internal sealed class VenueSymbols(IReadOnlyCollection<string>? wanted)
{
    private const int MaxSeen = 1_000_000;
    private const int MaxUnfit = 10;

    private readonly HashSet<string>? wanted = wanted?.ToHashSet();
    private readonly Dictionary<ulong, VenueSymbol?> byBytes = [];
    private readonly Dictionary<string, VenueSymbol> byName = [];
    private readonly SortedSet<string> unfit = new(StringComparer.Ordinal);

    public bool KeepsAll => wanted is null;

    /// <summary>The first few names that no stock of ours can have.</summary>
    public IReadOnlyCollection<string> Unfit => unfit;

    /// <summary>Some feeds put a space or a slash before a share's class, where we put a point.</summary>
    public static string NameOf(string text) => text.Trim(' ', '\0').Replace(' ', '.').Replace('/', '.');

    /// <summary>Null for a symbol that is left out.</summary>
    public VenueSymbol? Find(ReadOnlySpan<byte> text)
    {
        if (text.Length > sizeof(ulong))
        {
            return Find(Encoding.Latin1.GetString(text));
        }

        Span<byte> padded = stackalloc byte[sizeof(ulong)];
        text.CopyTo(padded);
        return Find(BitConverter.ToUInt64(padded));
    }

    /// <summary>Finds a symbol by its eight padded bytes.</summary>
    public VenueSymbol? Find(ulong bytes)
    {
        if (!byBytes.TryGetValue(bytes, out var symbol))
        {
            symbol = Find(Encoding.Latin1.GetString(BitConverter.GetBytes(bytes)));
            byBytes.Add(bytes, byBytes.Count < MaxSeen ? symbol : throw TooMany());
        }

        return symbol;
    }

    public VenueSymbol? Find(string text)
    {
        var name = NameOf(text);
        if (byName.TryGetValue(name, out var symbol) || wanted?.Contains(name) == false)
        {
            return symbol;
        }

        if (!Names.IsSymbol(name, Names.MaxStockLength))
        {
            if (unfit.Count < MaxUnfit)
            {
                unfit.Add(name);
            }

            return null;
        }

        symbol = byName.Count < Exchange.MaxSymbols ? new(name, byName.Count) : throw TooMany();
        byName.Add(name, symbol);
        return symbol;
    }

    private static InvalidDataException TooMany() => new("there are more than 100,000 symbols");
}
