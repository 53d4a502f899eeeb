namespace AuctionEngine.Scenarios;

/// <summary>A set of words, each with the other names that people use for it. Letter case, spaces and punctuation do not count.</summary>
internal sealed class Lexicon
{
    private readonly string[][] entries;

    /// <param name="words">The words. Each one's value is its place here.</param>
    /// <param name="otherNames">For some of them, the word and then its other names, with spaces between.</param>
    public Lexicon(IEnumerable<string> words, params string[] otherNames)
    {
        var spellings = otherNames.Select(names => names.Split(' ')).ToDictionary(names => names[0]);
        entries = [.. words.Select(word => spellings.GetValueOrDefault(word) ?? [word])];
    }

    public IEnumerable<string> Words => entries.Select(entry => entry[0]);

    public string this[int value] => entries[value][0];

    /// <summary>A word's value, or -1.</summary>
    public int Find(string text)
    {
        var key = Key(text);
        for (var value = 0; value < entries.Length; value++)
        {
            if (Array.IndexOf(entries[value], key) > 0 || Key(entries[value][0]) == key)
            {
                return value;
            }
        }

        return -1;
    }

    /// <summary>The value, among those allowed, that a word is probably a misspelling of, or -1.</summary>
    public int FindNear(string text, Func<int, bool> allowed)
    {
        // Other short names are one letter away from too many words.
        var names = entries.Where((_, value) => allowed(value)).SelectMany(entry => entry.Where((name, place) => place == 0 || name.Length > 5)).Select(Key);
        return Spelling.Closest(Key(text), names) is { } name ? Find(name) : -1;
    }

    /// <summary>What to tell someone who wrote a word that is not here.</summary>
    public string Expected(string text) =>
        $"one of {string.Join(", ", Words)}.{(FindNear(text, _ => true) is >= 0 and var value ? $" Did you mean '{this[value]}'?" : "")}";

    private static string Key(string text)
    {
        var key = new char[text.Length];
        var length = 0;
        foreach (var character in text)
        {
            if (character is not ('_' or '-' or '.' or '/' or '\'' or '(' or ')' or '$') && !char.IsWhiteSpace(character))
            {
                key[length++] = char.ToLowerInvariant(character);
            }
        }

        return new(key, 0, length);
    }
}
