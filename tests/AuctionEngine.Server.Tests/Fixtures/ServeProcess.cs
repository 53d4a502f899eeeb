using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace AuctionEngine.Server.Tests;

/// <summary>The real <c>auction-engine serve</c>, as a process of its own. The test project must reference the tool's.</summary>
internal sealed class ServeProcess : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(120);

    private readonly StringBuilder errors = new();

    private ServeProcess(string[] args, bool isBrief, string? setUp)
    {
        string[] serve = ["dotnet", ToolBuild.AssemblyPath, "serve", .. args];
        string[] words = setUp is null ? serve : ["bash", "-ec", $"{setUp}; exec \"$@\"", "bash", .. serve];
        var start = new ProcessStartInfo(words[0], words[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        if (isBrief)
        {
            start.Environment["DOTNET_TC_CallCountingDelayMs"] = "2000";
        }

        Process = Process.Start(start)!;
        Process.ErrorDataReceived += (_, line) =>
        {
            lock (errors)
            {
                errors.AppendLine(line.Data);
            }
        };
        Process.BeginErrorReadLine();
    }

    public Process Process { get; }

    public string ReadyLine { get; private set; } = "";

    public string Url => Address("grpc");

    public int Port => new Uri(Url).Port;

    public string Errors
    {
        get
        {
            lock (errors)
            {
                return errors.ToString();
            }
        }
    }

    /// <summary>Starts a server, on free ports unless the arguments name one, and waits for its <c>ready</c> line.</summary>
    public static Task<ServeProcess> StartAsync(params string[] args) => StartAsync(args, isBrief: false);

    /// <summary>The same, after some commands of bash that set up its limits, variables or streams.</summary>
    public static Task<ServeProcess> StartAfterAsync(string setUp, params string[] args) =>
        StartAsync(args, isBrief: true, setUp);

    /// <summary>The same. One that is to live for a second or two is spared the runtime's optimising of its code.</summary>
    public static async Task<ServeProcess> StartAsync(string[] args, bool isBrief, string? setUp = null)
    {
        var server = new ServeProcess(args.Contains("--port") ? args : [.. args, "--port", "0"], isBrief, setUp);
        try
        {
            server.ReadyLine = await server.Process.StandardOutput.ReadLineAsync().WaitAsync(Patience)
                ?? throw new InvalidOperationException($"serve ended with code {await server.WaitForExitAsync()}: {server.Errors}");
            return server;
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    /// <summary>One of the addresses on the <c>ready</c> line, such as "console".</summary>
    public string Address(string name) => ReadyLine.Split(' ').Single(word => word.StartsWith($"{name}=", StringComparison.Ordinal))[(name.Length + 1)..];

    /// <summary>Sends a signal, such as "TERM", "STOP" or "CONT".</summary>
    public async Task SignalAsync(string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {Process.Id.ToString(CultureInfo.InvariantCulture)}"]);
        await kill.WaitForExitAsync();
    }

    /// <summary>Waits for some text in its log.</summary>
    public async Task LogsAsync(string text)
    {
        for (var waited = Stopwatch.StartNew(); !Errors.Contains(text, StringComparison.Ordinal); await Task.Delay(10))
        {
            if (waited.Elapsed > Patience)
            {
                throw new TimeoutException($"The log lacks '{text}':\n{Errors}");
            }
        }
    }

    public async Task<int> WaitForExitAsync()
    {
        await Process.WaitForExitAsync().WaitAsync(Patience);
        return Process.ExitCode;
    }

    /// <summary>Ends it with SIGKILL, if it still runs.</summary>
    public async ValueTask DisposeAsync()
    {
        Process.Kill();
        await WaitForExitAsync();
        Process.Dispose();
    }
}
