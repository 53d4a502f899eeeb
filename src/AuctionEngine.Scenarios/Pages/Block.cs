namespace AuctionEngine.Scenarios.Pages;

/// <summary>One part of a <see cref="Page"/>.</summary>
internal abstract record Block
{
    /// <summary>The part as plain text. A picture has no lines.</summary>
    public virtual IEnumerable<string> Lines() => [];

    public abstract void Write(Markup html);

    /// <summary>Breaks text at spaces, into lines of at most that width but for a longer word.</summary>
    protected static IEnumerable<string> Wrap(string text, int width)
    {
        while (text.Length > width && (text.LastIndexOf(' ', width) is > 0 and var last ? last : text.IndexOf(' ', width)) is > 0 and var end)
        {
            yield return text[..end];
            text = text[(end + 1)..];
        }

        yield return text;
    }
}

internal sealed record Heading(string Text) : Block
{
    public override IEnumerable<string> Lines() => [Text];

    public override void Write(Markup html) => html.Line($"<h2>{Text}</h2>");
}

internal sealed record Paragraph(string Text) : Block
{
    public override IEnumerable<string> Lines() => Wrap(Text, Page.Width);

    public override void Write(Markup html) => html.Line($"<p>{Text}</p>");
}

/// <summary>Labelled sentences or figures, one under the other.</summary>
internal sealed record Facts(IReadOnlyList<(string Label, string Text)> Items) : Block
{
    public override IEnumerable<string> Lines()
    {
        var margin = Items.Select(item => item.Label.Length).DefaultIfEmpty().Max() + 2;
        return Items.SelectMany(item => Wrap(item.Text, Page.Width - margin).Select((line, index) => (index == 0 ? item.Label : "").PadRight(margin) + line));
    }

    public override void Write(Markup html)
    {
        html.Line($"<dl>");
        foreach (var (label, text) in Items)
        {
            html.Line($"<dt>{label}</dt><dd>{text}</dd>");
        }

        html.Line($"</dl>");
    }
}
