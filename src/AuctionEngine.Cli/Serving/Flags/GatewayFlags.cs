using System.CommandLine;
using System.Net;
using AuctionEngine.Server;
using AuctionEngine.Server.Hosting;

namespace AuctionEngine.Cli;

/// <summary>The flag that turns a gateway on, and those that mean nothing without it.</summary>
internal abstract class GatewayFlags : IServeFlags
{
    /// <summary>The first turns it on.</summary>
    protected abstract Option[] Flags { get; }

    public void AddTo(Verb serve) => Array.ForEach(Flags, serve.Options.Add);

    public ServerOptions Apply(ParseResult parsed, ServerOptions options) =>
        Array.Find(Flags, flag => parsed.GetResult(flag) is { Implicit: false }) is not { } given ? options
        : given == Flags[0] ? options with { Extensions = [.. options.Extensions, Create(parsed, options)] }
        : throw new UsageException($"{given.Name} has no use without {Flags[0].Name}.");

    protected static Option<int> Port(string name, string description) => SharedOptions.Parsed(name, "N", description, text => (int)SharedOptions.WholeNumber(text, 0, IPEndPoint.MaxPort));

    protected abstract IServerExtension Create(ParseResult parsed, ServerOptions options);
}
