using System.Runtime.CompilerServices;

namespace AuctionEngine;

/// <summary>Numbers symbols or members in the order that they first appear.</summary>
internal sealed class NameTable
{
    public const int Unknown = -1;

    private const int RecentCount = 64;

    private readonly Dictionary<string, int> numbers = new(StringComparer.Ordinal);
    private readonly List<string> names = [];

    // Callers pass the same few string objects over and over, and comparing references spares hashing their text.
    private Recent recent;
    private int latest;

    public IReadOnlyList<string> All => names;

    public string this[int number] => names[number];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(string name)
    {
        ref var seen = ref recent[latest & (RecentCount - 1)];
        if (ReferenceEquals(seen.Name, name))
        {
            return seen.Number;
        }

        latest = name.Length == 0 ? 0 : name[^1] + (name[0] * 11);
        seen = ref recent[latest & (RecentCount - 1)];
        return ReferenceEquals(seen.Name, name) ? seen.Number : Remember(name, ref seen);
    }

    public int FindOrAdd(string name) => Find(name) is var number and not Unknown ? number : Add(name);

    public int Add(string name)
    {
        numbers.Add(name, names.Count);
        names.Add(name);
        return names.Count - 1;
    }

    /// <summary>Makes a name unknown. Its number is not used again.</summary>
    public void Forget(string name)
    {
        numbers.Remove(name);
        recent = default;
    }

    /// <summary>Leaves the next number unused.</summary>
    public void Skip() => names.Add("");

    private int Remember(string name, ref (string? Name, int Number) seen)
    {
        if (!numbers.TryGetValue(name, out var number))
        {
            return Unknown;
        }

        seen = (name, number);
        return number;
    }

    [InlineArray(RecentCount)]
    private struct Recent
    {
        private (string? Name, int Number) first;
    }
}
