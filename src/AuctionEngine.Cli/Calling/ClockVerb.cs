using System.CommandLine;
using AuctionEngine.Scenarios;
using AuctionEngine.Server.Contracts;

namespace AuctionEngine.Cli;

internal static class ClockVerb
{
    public static Verb Create(Terminal terminal)
    {
        var connection = new Connection(terminal);
        var time = new Argument<string?>("TIME") { Description = "Move a manual clock to this time, on its own date unless one is given", Arity = ArgumentArity.ZeroOrOne };
        var reset = new Option<bool>("--reset") { Description = "First make a server with a manual clock forget everything, and start a new run" };
        return connection.Calls(connection.AddTo(new("clock", "Show a server's time, or move its manual clock.", "clock", "clock 16:00") { time, reset }), async call =>
        {
            foreach (var partition in await call.Client.GetPartitionsAsync(call.Cancellation))
            {
                if (call.Parsed.GetValue(reset))
                {
                    await partition.Simulation.ResetAsync(new(), cancellationToken: call.Cancellation);
                }

                var info = await partition.Market.GetInfoAsync(new(), cancellationToken: call.Cancellation);
                var now = call.Parsed.GetValue(time) is { } text
                    ? await partition.Simulation.AdvanceToAsync(new() { Time = Parse(text, info.Time.ToCore().Date).ToWire() }, cancellationToken: call.Cancellation)
                    : new() { Time = info.Time, RunId = info.RunId, LastSeq = info.LastSeq };
                call.Results.Line(now.Time, "clock", "", new() { ["run_id"] = now.RunId, ["partition"] = info.Partition, ["last_seq"] = now.LastSeq });
            }
        });
    }

    /// <summary>The time of a server, or of the first of its partitions.</summary>
    public static async Task<MarketTime> NowAsync(ServerCall call) => (await call.Client.Market.GetInfoAsync(new(), cancellationToken: call.Cancellation)).Time.ToCore();

    public static MarketTime Parse(string text, DateOnly day) => TimeReader.ParseAlone(text, day) ?? throw new UsageException($"'{text}' is not {TimeReader.Expected}");
}
