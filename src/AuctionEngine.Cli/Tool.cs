using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

/// <summary>Runs one command line, and turns whatever goes wrong into one clear line and an exit code.</summary>
internal static class Tool
{
    public const string Name = "auction-engine";

    private const string TraceVariable = "AUCTION_ENGINE_TRACE";

    /// <summary>How long a command has, after Ctrl+C or SIGTERM, to stop by itself.</summary>
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(60);

    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation = default)
    {
        try
        {
            try
            {
                return Invoke(args, terminal, cancellation);
            }
            finally
            {
                terminal.Out.Flush();
            }
        }
        catch (Exception exception)
        {
            return Report(exception, terminal);
        }
    }

    public static System.CommandLine.Command Root(Terminal terminal, IEnumerable<Verbs.Entry> verbs)
    {
        var root = new Verb(Name, "Runs a listing exchange's opening, closing, IPO and halt auctions, from files or live.", "demo", "run day.csv");
        var help = new HelpOption();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        root.Options.Add(help);
        root.Options.Add(new Option<bool>("--version") { Description = "Show the version", Action = new ShowVersion() });
        foreach (var verb in verbs)
        {
            root.Subcommands.Add(verb.Create(terminal));
        }

        return root;
    }

    private static int Invoke(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        args = args is ["help", .. var topic] ? [.. topic, "--help"] : args;
        var named = args.Length > 0 ? Array.Find(Verbs.All, verb => verb.Name == args[0]) : null;
        if (named is null && args is [[not '-', ..] unknown, ..])
        {
            throw new UsageException($"'{unknown}' is not a command.{Spelling.Hint(unknown, Verbs.All.Select(verb => verb.Name))} See '{Name} --help'.");
        }

        var root = Root(terminal, named is null ? Verbs.All : [named]);
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            throw UsageException.From(parsed);
        }

        var configuration = new InvocationConfiguration
        {
            Output = args.Length == 0 ? terminal.Error : terminal.Out,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = terminal.OwnsProcess ? StopTimeout : null,
        };
        var code = parsed.Action is AsynchronousCommandLineAction
            ? parsed.InvokeAsync(configuration, cancellation).GetAwaiter().GetResult()
            : parsed.Invoke(configuration);
        return args.Length == 0 ? ExitCode.BadInput : code;
    }

    private static int Report(Exception exception, Terminal terminal)
    {
        var (code, message) = exception switch
        {
            OutputClosedException or OperationCanceledException { CancellationToken.IsCancellationRequested: true, InnerException: not TimeoutException } => (ExitCode.Success, null),
            UsageException or ScenarioException => (ExitCode.BadInput, exception.Message),
            RejectedException => (ExitCode.Rejected, exception.Message),
            FailureException or IOException or InvalidDataException or UnauthorizedAccessException or TimeoutException => (ExitCode.Failure, exception.Message),
            InsufficientMemoryException => (ExitCode.Failure, exception.Message),
            OutOfMemoryException => (ExitCode.Failure, "There is not enough memory for this input."),
            _ => (ExitCode.Failure, (string?)$"{exception.Message} (An unexpected {exception.GetType().Name}; set {TraceVariable}=1 to see where.)"),
        };
        if (message is not null)
        {
            terminal.Complain(message);
            if (Terminal.Variable(TraceVariable) == "1")
            {
                terminal.Error.WriteLine(exception);
            }
        }

        return code;
    }

    private sealed class ShowVersion : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            parseResult.InvocationConfiguration.Output.WriteLine(typeof(Tool).Assembly.GetName().Version!.ToString(3));
            return ExitCode.Success;
        }
    }
}
