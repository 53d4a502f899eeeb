using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using AuctionEngine.Cli;

namespace AuctionEngine.Server.Tests;

/// <summary>A command that has been started: the tool in this process, or any program in one of its own. Disposing of it ends it.</summary>
internal sealed class Running : IAsyncDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly Task<int> exit;

    private Running(Func<Running, Task<int>> start) => exit = start(this);

    public Transcript Output { get; } = new();

    public Transcript Error { get; } = new();

    public List<JsonObject> Json => [.. Output.Lines.Select(line => JsonNode.Parse(line)!.AsObject())];

    public static Running Tool(string[] args, string input = "", bool onTerminal = false) => new(run => Task.Factory.StartNew(
        () => Cli.Tool.Run(args, new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(input)), run.Output, run.Error) { OutputIsTerminal = onTerminal }, run.stop.Token),
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default));

    public static Running Program(string program, params string[] args) => Program(new ProcessStartInfo(program, args));

    public static Running Program(ProcessStartInfo start) => new(async run =>
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start)!;
        await using var ending = run.stop.Token.Register(() => process.Kill(entireProcessTree: true));
        await Task.WhenAll(process.StandardOutput.BaseStream.CopyToAsync(run.Output), process.StandardError.BaseStream.CopyToAsync(run.Error), process.WaitForExitAsync());
        return process.ExitCode;
    });

    /// <summary>Waits for a server's <c>ready</c> line, and gives its addresses.</summary>
    public async Task<(string Grpc, string Console)> ReadyAsync()
    {
        await Wait.UntilAsync(() => exit.IsCompleted || Output.Text.Contains('\n'), () => Error.Text);
        var ready = Regex.Match(Output.Text, @"^ready grpc=(\S+) console=(\S+)");
        Assert.True(ready.Success, Output.Text + Error.Text);
        return (ready.Groups[1].Value, ready.Groups[2].Value);
    }

    /// <summary>Waits for it to end with an exit code.</summary>
    public async Task<Running> EndsAsync(int code = 0)
    {
        await ((Task)exit).WaitAsync(TestServer.Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var ended = exit.IsCompleted;
        await DisposeAsync();
        Assert.True(ended && await exit == code, $"{(ended ? $"The exit code was {await exit}, not {code}" : "It did not end")}: {Error.Text}");
        return this;
    }

    /// <summary>Waits for it to fail with nothing but one line on standard error, and gives that.</summary>
    public async Task<string> FailsAsync(int code)
    {
        await EndsAsync(code);
        Assert.Empty(Output.Text);
        return Assert.Single(Error.Lines);
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await exit.WaitAsync(TestServer.Patience);
    }
}
