using System.CommandLine;
using AuctionEngine.Server;

namespace AuctionEngine.Cli;

/// <summary>Some of <c>serve</c>'s flags, and what they do to the server's options.</summary>
internal interface IServeFlags
{
    void AddTo(Verb serve);

    /// <summary>Flags that do not go together are a <see cref="UsageException"/>.</summary>
    ServerOptions Apply(ParseResult parsed, ServerOptions options);
}
