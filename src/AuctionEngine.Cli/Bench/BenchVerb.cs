using System.CommandLine;
using System.Text.Json.Nodes;
using AuctionEngine.Client;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

internal sealed class BenchVerb(Terminal terminal)
{
    private const int SymbolsEach = 100;

    private static readonly (string Name, double Percentile)[] Percentiles = [("p50", 50), ("p90", 90), ("p99", 99), ("p99.9", 99.9), ("max", 100)];

    private readonly Argument<string[]> symbols = new("SYMBOL") { Description = "The symbols to use; by default each partition's first 100 stocks", Arity = ArgumentArity.ZeroOrMore };
    private readonly Option<long?> rate = SharedOptions.Parsed<long?>("--rate", "N", "Commands a second, in all (by default 10,000)", text => SharedOptions.WholeNumber(text, 1, 10_000_000));
    private readonly Option<long?> seconds = SharedOptions.Parsed<long?>("--seconds", "N", "How long to send for (by default 10)", text => SharedOptions.WholeNumber(text, 1, 3_600));
    private readonly Option<string> member = new("--member") { HelpName = "M", Description = "The member, on a server with no accounts", DefaultValueFactory = _ => "BENCH" };

    public static Verb Create(Terminal terminal)
    {
        var (bench, connection) = (new BenchVerb(terminal), new Connection(terminal));
        var verb = new Verb("bench", "Load a server of your own on a fixed schedule, with one-share bids at $0.01 and their cancels, and show throughput and latency.", "bench --rate 50000 --seconds 10")
        {
            bench.symbols, bench.rate, bench.seconds, bench.member,
        };
        return connection.Calls(connection.AddTo(verb), bench.RunAsync);
    }

    private async Task RunAsync(ServerCall call)
    {
        var (perSecond, length) = (call.Parsed.GetValue(rate) ?? 10_000, call.Parsed.GetValue(seconds) ?? 10);
        var targets = await TargetsAsync(call);
        LoadResult[] results;
        using (new Progress(terminal, () => $"Sending {TextTable.Count(perSecond, "command")} a second for {TextTable.Count(length, "second")}"))
        {
            results = await Task.WhenAll(targets.Select(async target =>
            {
                using var stream = target.Client.Orders.StreamOrders(cancellationToken: call.Cancellation);
                var load = new OrderLoad(target.Symbols, call.Parsed.GetRequiredValue(member), (double)perSecond / targets.Count, Math.Max(1, perSecond * length / targets.Count));
                return await load.RunAsync(stream, call.Cancellation);
            }));
        }

        Write(call.Results, results, perSecond);
    }

    private async Task<List<(ExchangeClient Client, string[] Symbols)>> TargetsAsync(ServerCall call)
    {
        var named = (call.Parsed.GetValue(symbols) ?? []).Select(symbol => symbol.ToUpperInvariant()).ToList();
        var targets = new List<(ExchangeClient Client, string[] Symbols)>();
        foreach (var partition in await call.Client.GetPartitionsAsync(call.Cancellation))
        {
            var info = await partition.FindWriterAsync(call.Cancellation);
            var own = named.Count > 0
                ? named.Where(symbol => Partitions.Of(symbol, (int)info.PartitionCount) == partition.Partition)
                : (await partition.Market.ListSymbolsAsync(new(), cancellationToken: call.Cancellation)).Symbols
                    .Where(symbol => !symbol.Option && symbol.Status != V1.TradingStatus.Halted).Take(SymbolsEach).Select(symbol => symbol.Symbol);
            targets.Add((partition, [.. own]));
        }

        targets.RemoveAll(target => target.Symbols.Length == 0);
        return targets.Count > 0 ? targets : throw new FailureException("The server has no stock to send orders for; list one first, as with 'desk list ZVZZT 10.00'.");
    }

    private void Write(ResultWriter output, LoadResult[] results, long perSecond)
    {
        var latency = results[0].Latency;
        results.Skip(1).ToList().ForEach(result => latency.Add(result.Latency));
        var (commands, rejected) = (results.Sum(result => result.Commands), results.Sum(result => result.Rejected));
        var throughput = (long)(commands / results.Max(result => result.Elapsed).TotalSeconds);
        var figures = Percentiles.Select(entry => (entry.Name, Milliseconds: latency.GetValueAtPercentile(entry.Percentile) / 1000.0)).ToList();
        if (output.IsJsonl)
        {
            output.Text(new JsonObject
            {
                ["commands"] = commands,
                ["rejected"] = rejected,
                ["scheduled_per_second"] = perSecond,
                ["answered_per_second"] = throughput,
                ["latency_ms"] = new JsonObject(figures.Select(figure => KeyValuePair.Create(figure.Name, (JsonNode?)figure.Milliseconds))),
            }.ToJsonString());
        }
        else
        {
            output.Text($"{TextTable.Count(commands, "command")} answered, {TextTable.Number(rejected)} of them rejected");
            output.Text($"throughput  {TextTable.Number(throughput)} a second, of {TextTable.Number(perSecond)} scheduled");
            output.Text($"latency     {string.Join("  ", figures.Select(figure => FormattableString.Invariant($"{figure.Name} {figure.Milliseconds:0.00} ms")))}");
        }

        if (rejected > 0)
        {
            terminal.Warn($"Rejections cost a server less than orders do. The first was: {results.First(result => result.Rejected > 0).FirstRejection}");
        }
    }
}
