using System.Globalization;

namespace AuctionEngine.Scenarios;

/// <summary>Reads the <c>flags</c> column, which has one set of words for orders and another for listings.</summary>
internal sealed class FlagReader(Table table)
{
    private const int PercentShift = 8;

    private readonly Memo<long> orders = new(text => Parse(table, text, Lexicon.OrderFlags));
    private readonly Memo<long> listings = new(text => Parse(table, text, Lexicon.ListingFlags));

    public ListingTraits Traits() => table[Column.Flags] is { IsEmpty: false } cell ? (ListingTraits)listings.Of(cell) : default;

    public OrderInstructions Instructions(out int partialPostPercent)
    {
        var packed = table[Column.Flags] is { IsEmpty: false } cell ? orders.Of(cell) : 0;
        partialPostPercent = (int)(packed >> PercentShift);
        return (OrderInstructions)(byte)packed;
    }

    /// <summary>The flags' bits, with the N of <c>partial_post=N</c> above them.</summary>
    private static long Parse(Table table, string text, Lexicon lexicon)
    {
        var words = new Queue<string>(text.Replace("=", " = ", StringComparison.Ordinal).Split([' ', '\u00A0', '\t', ',', ';', '|'], StringSplitOptions.RemoveEmptyEntries));
        var packed = 0L;
        while (words.TryDequeue(out var word))
        {
            // "Post Only" is one flag.
            var bit = lexicon.Find(word) is >= 0 and var alone ? alone : lexicon.Find(words.TryDequeue(out var next) ? word + next : word);
            if (bit < 0)
            {
                throw table.Bad(Column.Flags, $"flags for {(lexicon == Lexicon.OrderFlags ? "an order" : "a listing")}, each {lexicon.Expected(word)}");
            }

            if (lexicon == Lexicon.OrderFlags && 1 << bit == (int)OrderInstructions.PartialPost)
            {
                packed |= (packed & (1L << bit)) == 0 && words.TryDequeue(out var sign) && sign == "=" && words.TryDequeue(out var number)
                    && int.TryParse(number.TrimEnd('%'), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var percent)
                    ? (long)percent << PercentShift
                    : throw table.Bad(Column.Flags, "one partial_post=N, where N is a whole percentage.");
            }

            packed |= 1L << bit;
        }

        return packed;
    }
}
