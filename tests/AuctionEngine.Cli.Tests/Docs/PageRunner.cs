using System.Diagnostics;
using System.Globalization;

namespace AuctionEngine.Cli.Tests;

/// <summary>Runs a page's blocks in turn, as a reader would, in a scratch folder that has the samples and the protos.</summary>
internal sealed class PageRunner : IDisposable
{
    private const int DefaultPort = 50051;

    private readonly ScratchFolder scratch = new();
    private readonly PortMap ports = new(DefaultPort);
    private readonly List<RunningBlock> servers = [];

    public PageRunner()
    {
        Copy("samples");
        Copy("protos");
        Directory.CreateDirectory(scratch.PathOf(".bin"));
        var tool = scratch.Write($".bin/{Tool.Name}", $"""
            #!/usr/bin/env bash
            case "$1 $*" in
              *--help* | *" --port"*) ;;
              "serve "* | "demo "*) set -- "$@" --port {ports.Default} ;;
            esac
            exec dotnet '{ToolBuild.AssemblyPath}' "$@"
            """);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(tool, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }
    }

    /// <summary>Runs a block if it is one to run, and says what went wrong if anything did.</summary>
    public async Task<string?> RunAsync(CodeBlock block)
    {
        if (block["file"] is { } name)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(scratch.PathOf(name))!);
            scratch.Write(name, ports.Apply(block.Text));
            return null;
        }

        if (!block.IsShell || block["run by"] is not null)
        {
            return null;
        }

        if (block["server"] == "" || block["stop servers"] is not null)
        {
            StopServers();
        }

        var running = Start(ports.Apply(block.Text));
        try
        {
            var problem = await JudgeAsync(block with { Expected = ports.Apply(block.Expected ?? "") }, running);
            return problem is null ? null : $"{problem}\n{block.Text}\nIt printed:\n{running.Output}";
        }
        finally
        {
            if (block["server"] is null)
            {
                running.Dispose();
            }
            else
            {
                servers.Add(running);
            }
        }
    }

    public void Dispose()
    {
        StopServers();
        StopNats();
        scratch.Dispose();
    }

    private static async Task<string?> JudgeAsync(CodeBlock block, RunningBlock running)
    {
        if ((block["until"] ?? (block["server"] is null ? null : "ready")) is { } awaited)
        {
            if (!await running.WaitForAsync(output => output.Contains(awaited, StringComparison.Ordinal)))
            {
                return $"It never printed '{awaited}'.";
            }

            await running.WaitForAsync(output => block.FirstMissingLine(output) is null);
        }
        else if (await running.WaitForExitAsync() is var code && code != int.Parse(block["exit"] ?? "0", CultureInfo.InvariantCulture))
        {
            return code is null ? "It did not end." : $"Its exit code was {code}.";
        }

        return block.FirstMissingLine(running.Output) is { } missing ? $"It did not print '{missing}'." : null;
    }

    /// <summary>Each block has a shell of its own, and takes over the variables and the folder that the last one left.</summary>
    private RunningBlock Start(string commands)
    {
        var state = scratch.PathOf(".state");
        var script = $"[ ! -f '{state}' ] || . '{state}'\nset -a -e -o pipefail\n{commands}\n{{ export -p; printf 'cd %q\\n' \"$PWD\"; }} > '{state}'";
        var start = new ProcessStartInfo("bash", ["-c", script]) { WorkingDirectory = scratch.Path };
        start.Environment["PATH"] = string.Join(Path.PathSeparator, scratch.PathOf(".bin"), Environment.GetEnvironmentVariable("PATH"), "/usr/sbin");
        start.Environment["AUCTION_ENGINE_SERVER"] = $"http://127.0.0.1:{ports.Default}";
        return new(start);
    }

    private void StopServers()
    {
        servers.ForEach(server => server.Dispose());
        servers.Clear();
    }

    /// <summary>NATS servers outlive the block that starts them, and a page that fails never comes to the one that stops them.</summary>
    private void StopNats()
    {
        foreach (var pid in Directory.GetFiles(scratch.Path, "n1.pid", SearchOption.AllDirectories))
        {
            using var stop = Process.Start("sh", [scratch.PathOf("samples/nats-cluster.sh"), "stop", Path.GetDirectoryName(pid)!]);
            stop.WaitForExit();
        }
    }

    private void Copy(string folder)
    {
        foreach (var file in Checkout.Files(folder, "*"))
        {
            var copy = scratch.PathOf(Path.GetRelativePath(Repository.Root, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }
}
