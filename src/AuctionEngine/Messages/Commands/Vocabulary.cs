using System.Text;

namespace AuctionEngine;

/// <summary>
/// The words that files, events and messages use for the values of an enum: <c>ShortExempt</c> is
/// <c>short_exempt</c>.
/// </summary>
internal static class Vocabulary
{
    public static string Word<T>(this T value)
        where T : struct, Enum
    {
        var index = Array.IndexOf(Table<T>.Values, value);
        return index >= 0 ? Table<T>.Words[index] : value.ToString();
    }

    public static IReadOnlyList<string> Words<T>()
        where T : struct, Enum => Table<T>.Words;

    /// <summary>The same for an enum that is known only as a type.</summary>
    public static string[] WordsOf(Type choices) => Array.ConvertAll(Enum.GetNames(choices), WordFor);

    /// <summary>
    /// The word for a value with this name in the code. Loading the JSON library for this would slow every start.
    /// </summary>
    public static string WordFor(string name)
    {
        var word = new StringBuilder();
        foreach (var letter in name)
        {
            word.Append(char.IsAsciiLetterUpper(letter) && word.Length > 0 ? "_" : "")
                .Append(char.ToLowerInvariant(letter));
        }

        return word.ToString();
    }

    public static bool TryParse<T>(string word, out T value)
        where T : struct, Enum
    {
        var index = Array.IndexOf(Table<T>.Words, word);
        value = index >= 0 ? Table<T>.Values[index] : default;
        return index >= 0;
    }

    /// <summary>An auction as the rules name it.</summary>
    public static string Title(this AuctionKind auction) => auction switch
    {
        AuctionKind.Open => "Opening Auction",
        AuctionKind.Close => "Closing Auction",
        AuctionKind.Ipo => "IPO Auction",
        _ => "Halt Auction",
    };

    private static class Table<T>
        where T : struct, Enum
    {
        public static readonly T[] Values = Enum.GetValues<T>();
        public static readonly string[] Words = Array.ConvertAll(Enum.GetNames<T>(), WordFor);
    }
}
