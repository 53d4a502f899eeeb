using System.Runtime.CompilerServices;

namespace AuctionEngine;

/// <summary>Numbers symbols or members in the order that they first appear.</summary>
internal sealed class NameTable
{
    public const int Unknown = -1;

    private readonly Dictionary<string, int> numbers = new(StringComparer.Ordinal);
    private readonly List<string> names = [];
    private RecentNames<int> recent;

    public IReadOnlyList<string> All => names;

    public string this[int number] => names[number];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(string name) => recent.TryFind(name, out var number) ? number : Search(name);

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

    private int Search(string name)
    {
        if (!numbers.TryGetValue(name, out var number))
        {
            return Unknown;
        }

        recent.Keep(name, number);
        return number;
    }
}
