using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using AuctionEngine.Scenarios;
using AuctionEngine.Server.Hosting;
using Microsoft.Extensions.Logging;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Operations;

public sealed partial class LogTests
{
    [Fact]
    public async Task A_line_has_the_time_level_source_message_its_own_fields_and_the_error()
    {
        await using var server = await TestServer.StartAsync();
        LogNumber(server.Server.Loggers.CreateLogger("AuctionEngine.Test"), 7, new IOException("It \"broke\"."));

        var line = JsonNode.Parse(server.Log.TrimEnd().Split('\n')[^1])!.AsObject();
        Assert.Equal(DateTimeKind.Utc, ((DateTime)line["time"]!).Kind);
        line.Remove("time");
        Assert.Equal(
            """{"level":"warning","source":"AuctionEngine.Test","message":"Line 7.","line_number":7,"error":"IOException: It \u0022broke\u0022."}""",
            line.ToJsonString());
    }

    [Fact]
    public async Task Lines_that_nobody_reads_hold_nobody_up_and_are_counted()
    {
        using var output = new TroubledWriter();
        await using var server = await ListedAsync(configure: options => options with { Log = output });
        server.Server.Log.Drain(TestServer.Patience);
        output.IsRead.Reset();
        await server.Server.Sequencer.QueryAsync(_ => LogLines(server, LogOutput.MostWaiting + 25));

        Assert.True((await server.Client.Orders.SubmitAsync(Order("b1"))).Accepted);
        Assert.Equal(25, (await server.MetricsAsync())["log_lines_dropped_total"]);
        output.IsRead.Set();
        await output.HasAsync("Dropped 25 lines of the log");
        Assert.Equal(
            LogOutput.MostWaiting, output.Lines.Count(line => JsonNode.Parse(line)!["line_number"] is not null));
    }

    [Fact]
    public async Task Lines_that_find_the_disk_full_are_counted_and_the_log_goes_on_when_there_is_room()
    {
        using var output = new TroubledWriter();
        await using var server = await TestServer.StartAsync(options => options with { Log = output });
        server.Server.Log.Drain(TestServer.Patience);
        output.IsFull = true;
        LogLines(server, 3);
        server.Server.Log.Drain(TestServer.Patience);

        // After a failure, as before it, a line that must wait does so on the log's thread.
        output.IsFull = false;
        output.IsRead.Reset();
        await Task.Run(() => LogLines(server, 1)).WaitAsync(TestServer.Patience);
        output.IsRead.Set();
        await output.HasAsync("Dropped 3 lines of the log");
    }

    [Fact]
    public async Task A_server_that_fails_ends_with_its_exit_code_though_nobody_reads_its_last_line()
    {
        using var folder = new ScratchFolder();
        using var unread = new UnreadStream();
        string[] serve = ["serve", "--port", "0", "--data", folder.Write("not-a-folder", "")];

        Assert.Equal(1, await Task
            .Run(() => Cli.Tool.Run(serve, new(Stream.Null, Stream.Null, unread)))
            .WaitAsync(TestServer.Patience));
    }

    private static int LogLines(TestServer server, int count)
    {
        for (var number = 1; number <= count; number++)
        {
            LogNumber(server.Server.Log.Logger, number, null);
        }

        return count;
    }

    [LoggerMessage(LogLevel.Warning, "Line {LineNumber}.")]
    private static partial void LogNumber(ILogger logger, int lineNumber, Exception? cause);

    private sealed class UnreadStream : OneWayStream
    {
        private readonly TaskCompletionSource closed = new();

        public override bool CanWrite => true;

        public override void Write(ReadOnlySpan<byte> buffer) => closed.Task.Wait();

        protected override void Dispose(bool disposing)
        {
            closed.TrySetResult();
            base.Dispose(disposing);
        }
    }

    private sealed class TroubledWriter : StringWriter
    {
        private readonly ConcurrentQueue<string> lines = [];

        public ManualResetEventSlim IsRead { get; } = new(initialState: true);

        public bool IsFull { get; set; }

        public IEnumerable<string> Lines => lines;

        public override void Write(string? value)
        {
            IsRead.Wait();
            lines.Enqueue(IsFull ? throw new IOException("No space left on device") : value!);
        }

        public Task HasAsync(string text) =>
            Wait.UntilAsync(() => lines.Any(line => line.Contains(text, StringComparison.Ordinal)), () => lines.Last());
    }
}
