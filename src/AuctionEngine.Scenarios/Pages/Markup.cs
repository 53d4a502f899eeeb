using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace AuctionEngine.Scenarios.Pages;

/// <summary>HTML under construction. Only the literal parts of an interpolated string are markup, so users' text stays text.</summary>
internal sealed class Markup
{
    private readonly StringBuilder html = new();

    public void Line(Escaped line) => html.Append(line.Html).Append('\n');

    /// <summary>Adds markup that is part of the program, never of its input.</summary>
    public void Verbatim(string markup) => html.Append(markup).Append('\n');

    public override string ToString() => html.ToString();

    [InterpolatedStringHandler]
    internal readonly struct Escaped(int literalLength, int formattedCount)
    {
        public StringBuilder Html { get; } = new(literalLength + (8 * formattedCount));

        public void AppendLiteral(string markup) => Html.Append(markup);

        public void AppendFormatted(string? text) => Html.Append(WebUtility.HtmlEncode(text));

        public void AppendFormatted(double number) => Html.Append(number.ToString("0.##", CultureInfo.InvariantCulture));
    }
}
