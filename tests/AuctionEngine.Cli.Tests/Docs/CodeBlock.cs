using System.Text.RegularExpressions;

namespace AuctionEngine.Cli.Tests;

/// <summary>A fenced block of a Markdown page, with the directions in the comment above it, such as <c>&lt;!-- server; needs: node --&gt;</c>.</summary>
internal sealed partial record CodeBlock(int Line, string Language, string Text, Dictionary<string, string> Directions)
{
    private static readonly string[] Known = ["file", "exit", "server", "until", "stop servers", "needs", "run by"];

    /// <summary>The <c>text</c> block that comes straight after this one.</summary>
    public string? Expected { get; init; }

    public bool IsShell => Language is "sh" or "bash" or "shell" or "console";

    /// <summary>The lines that are neither empty nor comments.</summary>
    public IEnumerable<string> Commands => Text.Split('\n').Where(line => line is not ("" or ['#', ..]));

    public string? this[string direction] => Directions.GetValueOrDefault(direction);

    public static List<CodeBlock> Parse(string page)
    {
        var (blocks, end) = (new List<CodeBlock>(), 0);
        foreach (Match match in Fence().Matches(page))
        {
            var indent = match.Groups["indent"].Value;
            var text = string.Join('\n', match.Groups["text"].Value.Split('\n').Select(line => line.StartsWith(indent, StringComparison.Ordinal) ? line[indent.Length..] : line));
            var block = new CodeBlock(page.AsSpan(0, match.Index).Count('\n') + 1, match.Groups["language"].Value, text, ParseDirections(match.Groups["directions"].Value));
            if (block is { Language: "text", Directions.Count: 0 } && blocks is [.., { IsShell: true, Expected: null } before] && string.IsNullOrWhiteSpace(page[end..match.Index]))
            {
                blocks[^1] = before with { Expected = text };
            }
            else
            {
                blocks.Add(block);
            }

            end = match.Index + match.Length;
        }

        return blocks;
    }

    /// <summary>The first line of <see cref="Expected"/> that the output lacks, taking them in order. <c>...</c> stands for anything.</summary>
    public string? FirstMissingLine(string output)
    {
        var lines = new Queue<string>(output.Split('\n').Select(Squeeze));
        return (Expected ?? "").Split('\n').Select(Squeeze).Where(line => line is not ("" or "...")).FirstOrDefault(wanted =>
        {
            var pattern = new Regex($"^{string.Join(".*", wanted.Split("...", StringSplitOptions.TrimEntries).Select(Regex.Escape))}$");
            while (lines.TryDequeue(out var line))
            {
                if (pattern.IsMatch(line))
                {
                    return false;
                }
            }

            return true;
        });
    }

    /// <summary>Whether the block's lines are a run of a source file's lines, indentation aside. <c>// ...</c> skips some.</summary>
    public bool IsExcerptOf(string source)
    {
        var (lines, at) = (Flatten(source), 0);
        return Text.Split("// ...").Select(Flatten).All(part => (at = lines.IndexOf(part, at, StringComparison.Ordinal)) >= 0);

        static string Flatten(string code) => $"\n{string.Concat(code.Split('\n').Select(Squeeze).Where(line => line.Length > 0).Select(line => line + "\n"))}";
    }

    private static string Squeeze(string line) => string.Join(' ', line.Split([' ', '\t', '\r'], StringSplitOptions.RemoveEmptyEntries));

    private static Dictionary<string, string> ParseDirections(string comment) => comment.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        .Select(direction => direction.Split(':', 2, StringSplitOptions.TrimEntries))
        .ToDictionary(parts => Known.Contains(parts[0]) ? parts[0] : throw new FormatException($"'{parts[0]}' is not one of {string.Join(", ", Known)}."), parts => parts is [_, var value] ? value : "");

    [GeneratedRegex(@"(^ *<!--(?<directions>.*)-->\n+)?^(?<indent> *)```(?<language>\w*)\n(?<text>(.*\n)*?) *```$", RegexOptions.Multiline | RegexOptions.ExplicitCapture)]
    private static partial Regex Fence();
}
