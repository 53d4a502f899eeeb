using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace AuctionEngine.Cli.Tests;

/// <summary>What one run of the tool gave.</summary>
internal sealed record ToolResult(int ExitCode, byte[] Bytes, string Error)
{
    public string Output => Encoding.UTF8.GetString(Bytes);

    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The lines, as JSON.</summary>
    public List<JsonElement> Events => [.. Lines.Select(line => JsonElement.Parse(line))];

    /// <summary>This result, if the exit code was 0.</summary>
    public ToolResult Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}: {Error}");
        return this;
    }
}

/// <summary>Runs the tool, in this process or as a process of its own.</summary>
internal static class TestTool
{
    public static ToolResult Run(params string[] args) => Pipe([], args);

    public static ToolResult Pipe(string input, params string[] args) => Pipe(Encoding.UTF8.GetBytes(input), args);

    public static ToolResult Pipe(byte[] input, params string[] args)
    {
        using var output = new MemoryStream();
        using var error = new MemoryStream();

        // On a thread of the pool, where the tool can wait for a task without xunit's synchronization context.
        var code = Task.Run(() => Tool.Run(args, new Terminal(new MemoryStream(input), output, error))).GetAwaiter().GetResult();
        return new(code, output.ToArray(), Encoding.UTF8.GetString(error.ToArray()));
    }

    /// <summary>How to start the real program, with all three streams redirected.</summary>
    public static ProcessStartInfo StartInfo(params string[] args) =>
        new("dotnet", [ToolBuild.AssemblyPath, .. args])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

    public static Task<ToolResult> RunProcessAsync(params string[] args) => RunProcessAsync(StartInfo(args));

    public static async Task<ToolResult> RunProcessAsync(ProcessStartInfo start)
    {
        using var process = Process.Start(start)!;
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(120));
        using var output = new MemoryStream();
        try
        {
            process.StandardInput.Close();
            var error = process.StandardError.ReadToEndAsync(deadline.Token);
            await process.StandardOutput.BaseStream.CopyToAsync(output, deadline.Token);
            await process.WaitForExitAsync(deadline.Token);
            return new(process.ExitCode, output.ToArray(), await error);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }
}
