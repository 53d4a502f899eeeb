using System.Diagnostics;

namespace AuctionEngine.Journal.Tests;

/// <summary>One real NATS server on loopback, with settings of a test's own.</summary>
internal sealed class NatsLoneServer : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("auction-engine-nats-").FullName;
    private readonly int port = NatsCluster.FreePorts();
    private Process? process;

    public string Host => $"127.0.0.1:{port}";

    public string Url => $"nats://{Host}";

    public NatsLoneServer Start(string settings = "", string jetStream = "")
    {
        var file = Path.Combine(folder, "nats.conf");
        File.WriteAllText(file, $$"""
            listen: "{{Host}}"
            jetstream { store_dir: "{{folder}}", {{jetStream}} }
            {{settings}}
            """);
        process = Process.Start(
            new ProcessStartInfo(NatsCluster.Server!, ["--config", file]) { RedirectStandardError = true })!;
        for (var log = ""; !log.Contains("Server is ready", StringComparison.Ordinal);)
        {
            log += process.StandardError.ReadLine()
                ?? throw new InvalidOperationException($"nats-server did not start: {log}");
        }

        // A server whose log nobody reads would come to a stop.
        _ = process.StandardError.ReadToEndAsync();
        return this;
    }

    public void Dispose()
    {
        process?.Kill();
        process?.WaitForExit();
        process?.Dispose();
        Directory.Delete(folder, recursive: true);
    }
}
