using System.CommandLine;
using AuctionEngine.Server;
using AuctionEngine.Server.Services;

namespace AuctionEngine.Cli;

internal static class ServeVerb
{
    /// <summary>A server starts, and ends, even if nobody reads what it prints.</summary>
    private static readonly TimeSpan OutputPatience = TimeSpan.FromSeconds(2);

    public static Verb Create(Terminal terminal)
    {
        var verb = new Verb(
            "serve",
            "Run the live exchange: gRPC on one port, and the console, JSON and metrics on the next.",
            "serve --scenario day.csv --start 15:54:00 --speed 10",
            "serve --clock manual --port 0",
            "serve --data journal --accounts accounts.json");
        var flags = Flags(terminal);
        Array.ForEach(flags, group => group.AddTo(verb));
        verb.SetAction(async (parsed, cancellation) =>
        {
            terminal.Patience = OutputPatience;
            using var hangUp = new HangUpSignal(terminal);
            await ServeAsync(
                terminal,
                OptionsOf(parsed, flags, terminal),
                server => ReloadAtEachAsync(hangUp, server, cancellation));
        });
        return verb;
    }

    /// <summary>Runs a server until some work ends or the journal fails, and stops it cleanly.</summary>
    public static async Task ServeAsync(Terminal terminal, ServerOptions options, Func<ExchangeServer, Task> work)
    {
        Task working;
        var server = await ExchangeServer.StartAsync(options);
        await using (server)
        {
            terminal.Announce(server.ReadyLine);
            working = work(server);
            await Task.WhenAny(working, server.Sequencer.Completion);
        }

        if (server.Sequencer.Completion.Exception is { } failure && MemoryWatch.IsCauseOf(failure))
        {
            throw server.Memory.Explain(failure);
        }

        // A stop that could not be stored is a failure, even if it was asked for.
        await server.Sequencer.Completion;
        await working;
    }

    private static async Task ReloadAtEachAsync(
        HangUpSignal hangUp, ExchangeServer server, CancellationToken cancellation)
    {
        while (true)
        {
            await hangUp.WaitAsync(cancellation);

            // A file system that hangs must not hold up a stop.
            await Task.Run(server.ReloadAccounts, cancellation).WaitAsync(cancellation);
        }
    }

    /// <summary>In the order of the help, which is also the order in which they are applied.</summary>
    private static IServeFlags[] Flags(Terminal terminal) =>
    [
        new ClockFlags(terminal),
        new NetworkFlags(),
        new LimitFlags(),
        new ServeJournalFlags(terminal),
        new SoupFlags(),
        new PitchFlags(),
        new FixFlags(),
        new RouterFlags(),
    ];

    private static ServerOptions OptionsOf(ParseResult parsed, IServeFlags[] flags, Terminal terminal)
    {
        var options = flags.Aggregate(new ServerOptions { Log = terminal.Error }, (options, group) => group.Apply(parsed, options));
        return options.Refusal is { } refusal ? throw new UsageException(refusal) : options;
    }
}
