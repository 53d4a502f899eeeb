using System.Text;

namespace AuctionEngine.Scenarios.Pages;

/// <summary>A report that reads the same in a terminal and as one self-contained HTML page, with no script and no outside file.</summary>
internal sealed record Page(string Title, IReadOnlyList<Block> Blocks)
{
    /// <summary>The columns that text is wrapped to.</summary>
    public const int Width = 80;

    public string ToText()
    {
        var text = new StringBuilder(SafeText.ForTerminal(Title)).Append('\n');
        Block? previous = null;
        foreach (var block in Blocks)
        {
            var lines = block.Lines().ToList();
            if (lines.Count > 0)
            {
                text.Append(previous is Heading || (previous is null && block is Paragraph) ? "" : "\n");
                lines.ForEach(line => text.Append(SafeText.ForTerminal(line.TrimEnd(' '))).Append('\n'));
                previous = block;
            }
        }

        return text.ToString();
    }

    public string ToHtml()
    {
        var html = new Markup();
        html.Line($"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{Title}</title>
            """);
        html.Verbatim($"<style>\n{Style()}</style>");
        html.Line($"<main>\n<h1>{Title}</h1>");
        foreach (var block in Blocks)
        {
            block.Write(html);
        }

        html.Line($"</main>\n</html>");
        return html.ToString();
    }

    private static string Style()
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("page.css")!);
        return reader.ReadToEnd();
    }
}
