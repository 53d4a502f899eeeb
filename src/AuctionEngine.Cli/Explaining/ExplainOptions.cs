using System.CommandLine;
using AuctionEngine.Scenarios.Explain;
using AuctionEngine.Scenarios.Pages;

namespace AuctionEngine.Cli;

/// <summary>What <c>explain</c> and <c>cross --explain</c> share: the order to follow, and where the answer goes.</summary>
internal sealed class ExplainOptions
{
    public Option<string?> Order { get; } = new("--order") { Description = "Also tell why this order got its fill", HelpName = "ID" };

    public Option<string?> Html { get; } = new("--html") { Description = "Also write a self-contained page with charts; - is standard output", HelpName = "OUT" };

    public void Answer(Terminal terminal, ParseResult parsed, Func<Page> explain)
    {
        Page page;
        try
        {
            page = explain();
        }
        catch (NothingToExplainException exception)
        {
            throw new UsageException(exception.Message, exception);
        }

        var html = parsed.GetValue(Html);
        if (html is not (null or "-"))
        {
            Save(html, page.ToHtml());
        }

        terminal.Out.Write(html == "-" ? page.ToHtml() : page.ToText());
    }

    public static void Save(string path, string html)
    {
        try
        {
            File.WriteAllText(path, html);
        }
        catch (Exception exception) when (exception is DirectoryNotFoundException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException($"--html: cannot write '{path}'. {exception.Message}", exception);
        }
    }
}
