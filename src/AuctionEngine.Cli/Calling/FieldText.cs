using System.Globalization;

namespace AuctionEngine.Cli;

/// <summary>How the value of a command's field is written on the command line.</summary>
internal static class FieldText
{
    /// <summary>What stands for the value in the help.</summary>
    public static string Placeholder(CommandField field) => field.Form switch
    {
        FieldForm.Symbol => "S",
        FieldForm.Id => "ID",
        FieldForm.Name => "M",
        FieldForm.Note => "TEXT",
        FieldForm.Shares or FieldForm.Seconds => "N",
        FieldForm.Percent => "PERCENT",
        FieldForm.Ratio => "NEW:OLD",
        FieldForm.Level => "1|2|3",
        FieldForm.Price => "P",
        FieldForm.Word => string.Join('|', field.Words),
        _ => throw NoValue(field),
    };

    /// <exception cref="FormatException">The text is no such value.</exception>
    public static FieldValue Parse(CommandField field, string text) => field.Form switch
    {
        FieldForm.Symbol => text.ToUpperInvariant(),
        FieldForm.Id or FieldForm.Name or FieldForm.Note => text,
        FieldForm.Shares => Shares(text),
        FieldForm.Percent => SharedOptions.WholeNumber(text, 0, 100),
        FieldForm.Ratio => SplitRatio.Parse(text).Packed,
        FieldForm.Level => SharedOptions.WholeNumber(text, 1, 3),
        FieldForm.Price => Price.Parse(text).Units,
        FieldForm.Seconds => Ticks(text),
        FieldForm.Word => Array.IndexOf(field.Words, SharedOptions.OneOf(text.Replace('-', '_'), field.Words)),
        _ => throw NoValue(field),
    };

    // The exchange says how many are too many.
    private static long Shares(string text) =>
        long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var shares) && shares >= 0
            ? shares
            : throw new FormatException($"'{text}' is not a number of shares in plain digits, such as 1200.");

    private static long Ticks(string text) =>
        decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var seconds)
        && seconds <= int.MaxValue
            ? (long)(seconds * TimeSpan.TicksPerSecond)
            : throw new FormatException($"'{text}' is not a number of seconds, such as 300.");

    private static NotSupportedException NoValue(CommandField field) => new($"The option for {field} takes no value.");
}
