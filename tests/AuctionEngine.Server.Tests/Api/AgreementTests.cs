using AuctionEngine.Scenarios;
using AuctionEngine.Server.Contracts;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Api;

/// <summary>A day gives the same events from a file, over gRPC, and from the journal's export. Set AGREEMENT_SEEDS for a longer run.</summary>
public sealed class AgreementTests
{
    private static readonly int Seeds = Sweep.Setting("AGREEMENT_SEEDS", 3);

    private static readonly string[] OddTexts = ["A", "B", "", "#x", "=1+1", "'=x", "'", "a,b", "\"q\"", "é€😀", "1", "\uFEFFa", "a\u2028b", "-5", "@a"];
    private static readonly string[] OddPrices = ["10.00", "10.01", "9.99", "1.05", "0", "-1", "0.0001", "199999.99", "200000", "99999999999", "-0", ".5"];
    private static readonly long[] OddNumbers = [0, 1, 2, 100, 100, 300, -1, 1_000_000_000, long.MaxValue, long.MinValue];

    [Fact]
    public async Task Random_days_give_the_same_events_sent_as_run_and_as_exported()
    {
        for (var seed = 0; seed < Seeds; seed++)
        {
            var days = RandomScenario.Mixed(seed);
            var scenario = ScenarioWriter.ToText(days.Commands, seed, days.Rulebook);
            var served = await ServeAsync(days, server => server.Tool("send -", scenario).EndsAsync());
            Assert.Equal(WithoutLines(await RunAsync(scenario, "--until", $"{days.Commands[^1].Time}")), served);
        }
    }

    [Fact]
    public async Task A_dry_run_changes_nothing_and_answers_as_the_command_then_does()
    {
        for (var seed = 100; seed < 100 + Seeds; seed++)
        {
            var days = RandomScenario.Mixed(seed);
            var served = await ServeAsync(days, async server =>
            {
                foreach (var command in days.Commands)
                {
                    await server.Server.Sequencer.AdvanceToAsync(command.Time);
                    if (command.Action != CommandAction.Advance)
                    {
                        await RehearseAndSendAsync(server, command);
                    }
                }
            });
            Assert.Equal(WithoutLines(await RunAsync(ScenarioWriter.ToText(days.Commands, seed, days.Rulebook), "--until", $"{days.Commands[^1].Time}")), served);
        }
    }

    /// <summary>Whatever the services let into the journal, <c>export</c> must be able to write, and <c>run</c> to read back.</summary>
    [Fact]
    public async Task Odd_requests_are_refused_or_else_exported_exactly()
    {
        var methods = Methods.All.Where(method => method.OutputType == V1.Answer.Descriptor).ToArray();
        var random = new Random(2012);
        var served = await ServeAsync(new(0, Rulebook.Bats2011, [Command.Advance(MarketTime.At(ScenarioReader.DefaultDate, 0))], 1), async server =>
        {
            await server.ListAsync(Symbol);
            await server.Client.Desk.ListAsync(new() { Symbol = "OPT", Price = "1.05", Option = true });
            await server.AdvanceToAsync("10:00");
            for (var round = 0; round < 400 * Seeds; round++)
            {
                var method = random.Next(3) == 0 ? V1.OrderEntry.Descriptor.Methods[0] : methods[random.Next(methods.Length)];
                var request = OddRequest(method.InputType, random);
                var status = await server.Client.Invoker.CallAsync(method, request);
                var isDenied = status.StatusCode == StatusCode.PermissionDenied
                    && request is V1.BlockRequest { KeepLocked: false };
                Assert.True(
                    isDenied || status.StatusCode is StatusCode.OK or StatusCode.InvalidArgument,
                    $"{method.Name} {request}: {status}");
            }
        });
        Assert.InRange(served.Count, 100 * Seeds, int.MaxValue);
    }

    /// <summary>Gives every event of a server that is driven somehow, having checked that its export gives the same.</summary>
    private static async Task<List<string>> ServeAsync(RandomScenario days, Func<TestServer, Task> drive)
    {
        using var folder = new ScratchFolder();
        using var tap = new EventTap();
        await using (var server = await TestServer.StartAsync(options =>
            tap.AddTo(options with { Sequencer = options.Sequencer with { Seed = days.Seed, Rulebook = days.Rulebook, Date = days.Commands[0].Time.Date } }).WithData(folder.Path)))
        {
            await drive(server);
        }

        var served = WithoutLines(tap.Lines).ToList();
        Assert.Equal(served, WithoutLines(await RunAsync(await ExportAsync(folder.Path))));
        return served;
    }

    private static async Task RehearseAndSendAsync(TestServer server, Command command)
    {
        var (method, feed) = (RequestWriter.MethodOf(command.Action), server.Server.Sequencer.Feed);
        var dry = method.Service == V1.ListingDesk.Descriptor ? await server.Client.Invoker.SendAsync(method, RequestWriter.Write(new(command, "", DryRun: true)), default) : null;
        var before = feed.Last;
        var real = await server.Client.SendAsync(command);
        if (dry is not null)
        {
            Assert.Equal((real.Accepted, real.Reason, real.Report, feed.Last - before), (dry.Accepted, dry.Reason, dry.Report, dry.WouldPublish.Count));
        }
    }

    private static IMessage OddRequest(MessageDescriptor type, Random random)
    {
        var request = type.Parser.ParseFrom(ByteString.Empty);
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        foreach (var field in type.Fields.InDeclarationOrder().Where(field => field.Name is "symbol" or "id" or "side" or "qty" || (field.Name != "request_id" && random.Next(field.FieldNumber > 9 ? 8 : 2) == 0)))
        {
            field.Accessor.SetValue(request, (field.Name, field.FieldType) switch
            {
                ("symbol", _) => Pick(Symbol, Symbol, Symbol, "OPT", "-A", "+1", "1.5", "*", "", "SPY120421C00140000"),
                ("id", _) => Pick(Pick(OddTexts), $"o{random.Next(50)}"),
                ("note", _) => Pick([.. OddTexts, " padded ", "two\nlines", "\e[2J", "'\"x\"", "\0"]),
                ("price" or "bid" or "ask" or "improve_price", _) => Pick(OddPrices),
                (_, FieldType.String) => Pick(OddTexts),
                (_, FieldType.Bool) => random.Next(2) == 0,
                (_, FieldType.Int64) => Pick(OddNumbers),
                (_, FieldType.Int32) => Pick(0, 50, 100, -1),
                (_, FieldType.Double) => Pick(0, 1e-7, 0.5, 300, 1e9, -1e9, -1),
                (_, FieldType.Message) => OddRequest(field.MessageType, random),
                _ => (object)random.Next(field.EnumType.Values.Count),
            });
        }

        return request;
    }
}
