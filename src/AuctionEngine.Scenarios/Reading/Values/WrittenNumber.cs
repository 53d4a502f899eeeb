using System.Globalization;
using System.Text.RegularExpressions;

namespace AuctionEngine.Scenarios;

/// <summary>A number as a person or a spreadsheet writes it: <c>$1,200.50</c>, <c>10,05</c>, <c>1 200</c> or <c>1E-04</c>.</summary>
/// <param name="Value">Its value, taking a doubtful mark as decimal.</param>
/// <param name="DecimalMark">Its decimal mark, or zero.</param>
/// <param name="DoubtfulMark">The mark in a number such as <c>1,200</c>, which could be decimal or set off thousands; otherwise zero.</param>
internal readonly partial record struct WrittenNumber(decimal Value, char DecimalMark, char DoubtfulMark)
{
    private const int MaxLength = 80;

    public static WrittenNumber? Parse(string text)
    {
        if (text.Length > MaxLength || Shape().Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        var (whole, mark, fraction, exponent) = (parts["whole"].Value, parts["mark"].Value, parts["fraction"].Value, parts["exponent"].Value);
        var plain = $"{(parts["minus"].Success ? "-" : "")}{string.Concat(whole.Where(char.IsAsciiDigit))}.{fraction}{exponent}";
        if ((mark.Length > 0 && mark == parts["group"].Value) || !decimal.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
        {
            return null;
        }

        var doubtful = whole is [not '0', ..] && whole.Length <= 3 && fraction.Length == 3 && exponent.Length == 0;
        return new(value, mark.FirstOrDefault(), doubtful ? mark[0] : default);
    }

    /// <summary>The value, if it has no more decimals than these once the noise of a binary float is taken off.</summary>
    public decimal? Rounded(int decimals)
    {
        var rounded = decimal.Round(Value, decimals);
        var noise = Math.Abs(Value - rounded);

        // A double is good to 15 digits, less a few that arithmetic may have spoiled. A single is told by printing it as a double does.
        var isDouble = noise <= Math.Abs(rounded) * 1e-13m && noise < 1e-6m;
        var isSingle = Value.Scale > 10 && Math.Abs(rounded) < 1000 && Math.Abs((double)(float)rounded - (double)Value) <= Math.Abs((double)Value) * 1e-14;
        return isDouble || isSingle ? rounded : null;
    }

    [GeneratedRegex("""
        ^(\+|(?<minus>[-\u2212]))? ((US)?\$\s*|USD\s*)? (?(minus)|(?<minus>-)?)
        (?<whole>[0-9]* | [1-9][0-9]{0,2} (?<group>[,.'\u2019\s]) [0-9]{3} (\k<group>[0-9]{3})*)
        ((?<mark>[.,]) (?<fraction>[0-9]*))? (?<exponent>[eE][-+]?[0-9]{1,2})? (\s*(\$|USD))?\z
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Shape();
}
