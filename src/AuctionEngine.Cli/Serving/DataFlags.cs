using System.CommandLine;
using AuctionEngine.Server;

namespace AuctionEngine.Cli;

/// <summary>Where the server keeps its journal.</summary>
internal sealed class DataFlags : IServeFlags
{
    private readonly Option<string?> data = new("--data") { HelpName = "DIR", Description = "Keep the journal in this folder, and recover what it holds" };

    public void AddTo(Verb serve) => serve.Options.Add(data);

    public ServerOptions Apply(ParseResult parsed, ServerOptions options) =>
        parsed.GetValue(data) is { } folder ? options.WithData(folder) : options;
}
