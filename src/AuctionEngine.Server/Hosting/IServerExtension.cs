using AuctionEngine.Server.Sequencing;
using Microsoft.Extensions.Logging;

namespace AuctionEngine.Server.Hosting;

/// <summary>Something that runs beside the gRPC services, such as a gateway. It is disposed of before the sequencer stops, even if it never started.</summary>
internal interface IServerExtension : IAsyncDisposable
{
    /// <summary>Comes before the journal is replayed, and gives whatever must follow the exchange from its start.</summary>
    IEnumerable<ExchangeObserver> Prepare(ServerOptions options, ILoggerFactory loggers);

    /// <summary>Starts to listen, and gives its words for the <c>ready</c> line, such as <c>fix=127.0.0.1:9878</c>.</summary>
    Task<IEnumerable<string>> StartAsync(ExchangeServer server);
}
