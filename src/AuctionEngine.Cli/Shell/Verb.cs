using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace AuctionEngine.Cli;

/// <summary>A command of the tool. It has another name because <see cref="Command"/> is a request to the exchange.</summary>
/// <param name="name">What the user types.</param>
/// <param name="description">What it does, in a sentence.</param>
/// <param name="examples">Command lines for its help, without the tool's name.</param>
internal sealed class Verb(string name, string description, params string[] examples) : System.CommandLine.Command(name, description)
{
    public IReadOnlyList<string> Examples => examples;
}

/// <summary>The usual help, and then the command's examples.</summary>
internal sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var code = usual.Invoke(parseResult);
        if (parseResult.CommandResult.Command is Verb { Examples: [_, ..] examples })
        {
            var output = parseResult.InvocationConfiguration.Output;
            output.WriteLine(examples.Count == 1 ? "Example:" : "Examples:");
            foreach (var example in examples)
            {
                output.WriteLine($"  {Tool.Name} {example}");
            }
        }

        return code;
    }
}
