using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using NATS.Client.Core;
using NATS.Client.JetStream;

namespace AuctionEngine.Journal.Tests;

/// <summary>Three real NATS servers on loopback, run by the script in samples/. They start at the first use.</summary>
public sealed class NatsCluster : IDisposable
{
    private const int Ports = 6;

    private static readonly ConcurrentBag<TcpListener> Claims = [];

    private readonly Lazy<string> url;
    private readonly string folder = Path.Combine(Path.GetTempPath(), $"auction-engine-nats-{Guid.NewGuid():N}");
    private int port;

    public NatsCluster() => url = new(() =>
    {
        port = FreePorts();
        return Script("start");
    });

    /// <summary>The program, if it is installed.</summary>
    public static string? Server { get; } = OperatingSystem.IsWindows() ? null : Repository.FindProgram("nats-server");

    public static IReadOnlyList<string> Nodes { get; } = ["n1", "n2", "n3"];

    public string Url => url.Value;

    /// <summary>The first of some ports in a row that are free, below those that the system hands out by itself.</summary>
    /// <remarks>
    /// They are unused while a server starts or is down. So the port after them is held until this process ends,
    /// which keeps every other test, in any process, off that block.
    /// </remarks>
    public static int FreePorts()
    {
        while (true)
        {
            var first = 20_000 + ((Ports + 1) * Random.Shared.Next(1_700));
            if (Listen(first + Ports) is not { } claim)
            {
                continue;
            }

            Claims.Add(claim);
            if (Enumerable.Range(first, Ports).All(IsFree))
            {
                return first;
            }
        }
    }

    /// <summary>The address of a journal that nobody has used.</summary>
    public string NewJournal() => $"{Url}/j{Guid.NewGuid():N}";

    public void Kill(string node)
    {
        using var process = Process.GetProcessById(int.Parse(File.ReadAllText(Path.Combine(folder, $"{node}.pid")), CultureInfo.InvariantCulture));
        process.Kill();
        SpinWait.SpinUntil(() => IsFree(port + node[1] - '1'), TimeSpan.FromSeconds(60));
    }

    /// <summary>Starts the nodes that were killed.</summary>
    public void Revive() => Script("start");

    /// <summary>The node that leads a journal's stream, once one does.</summary>
    public async Task<string> LeaderAsync(string journal)
    {
        await using var connection = new NatsConnection(new() { Url = Url, RequestTimeout = TimeSpan.FromSeconds(1) });
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        while (true)
        {
            try
            {
                var stream = await new NatsJSContext(connection).GetStreamAsync(journal[(journal.LastIndexOf('/') + 1)..]);
                if (stream.Info.Cluster?.Leader is { Length: > 0 } leader)
                {
                    return leader;
                }
            }
            catch (NatsException)
            {
                // There is an election.
            }

            await Task.Delay(100, deadline.Token);
        }
    }

    public void Dispose()
    {
        if (port != 0)
        {
            Script("stop");
            Directory.Delete(folder, recursive: true);
        }
    }

    private static bool IsFree(int port)
    {
        using var listener = Listen(port);
        return listener is not null;
    }

    private static TcpListener? Listen(int port)
    {
        var listener = new TcpListener(IPAddress.Loopback, port);
        try
        {
            listener.Start();
            return listener;
        }
        catch (SocketException)
        {
            listener.Dispose();
            return null;
        }
    }

    private string Script(string action)
    {
        string[] arguments = [Path.Combine(Repository.Root, "samples", "nats-cluster.sh"), action, folder, port.ToString(CultureInfo.InvariantCulture)];
        using var script = Process.Start(new ProcessStartInfo("sh", arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var (output, error) = (script.StandardOutput.ReadToEnd(), script.StandardError.ReadToEnd());
        script.WaitForExit();
        return script.ExitCode == 0 ? output.Trim() : throw new InvalidOperationException($"nats-cluster.sh {action} failed: {error}");
    }
}
