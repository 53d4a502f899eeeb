using System.CommandLine;
using System.Globalization;
using AuctionEngine.Server.Contracts;

namespace AuctionEngine.Cli;

/// <summary>Builds a subcommand that sends one command to the exchange, from arguments and flags that each set a part of it.</summary>
internal sealed class CommandVerb
{
    private readonly List<Func<ParseResult, Command, Command>> parts = [];
    private readonly Option<string?> requestId = new("--request-id") { HelpName = "ID", Description = "A repeat of this id today gets the first answer and does nothing" };
    private readonly Option<bool> dryRun = new("--dry-run") { Description = "Show what would happen, with warnings, and change nothing" };
    private readonly CommandAction action;
    private readonly Verb verb;

    public CommandVerb(CommandAction action, string description, params string[] examples)
    {
        (this.action, verb) = (action, new(action.Word().Replace('_', '-'), description, examples));
        if (verb.Name != action.Word())
        {
            verb.Aliases.Add(action.Word());
        }
    }

    public delegate Command Setter(Command command, string text);

    public static long ParseShares(string text) => SharedOptions.WholeNumber(text, 0, long.MaxValue);

    public static T ParseWord<T>(string text)
        where T : struct, Enum => Enum.GetValues<T>()[Vocabulary.Words<T>().ToList().IndexOf(SharedOptions.OneOf(text.Replace('-', '_'), Vocabulary.Words<T>()))];

    public static string Choices<T>()
        where T : struct, Enum => string.Join('|', Vocabulary.Words<T>());

    public CommandVerb Symbol(string description = "The symbol") => Needs("SYMBOL", description, (command, text) => command with { Symbol = text.ToUpperInvariant() });

    public CommandVerb Id(string description = "The order's id") => Needs("ID", description, (command, text) => command with { Id = text });

    public CommandVerb NeedsPrice(string description) => Needs("PRICE", description, (command, text) => command with { Price = Price.Parse(text) });

    public CommandVerb Member(string description = "The member, on a server with no accounts") => Takes("--member", "M", description, (command, text) => command with { Member = text });

    public CommandVerb BidAndAsk(string bid, string ask) =>
        Takes("--bid", "P", bid, (command, text) => command with { Bid = Price.Parse(text) }).Takes("--ask", "P", ask, (command, text) => command with { Ask = Price.Parse(text) });

    public CommandVerb Seconds(string description, bool required = false) => Takes(
        "--seconds",
        "N",
        description,
        (command, text) => command with
        {
            Duration = decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var seconds) && seconds <= int.MaxValue
                ? TimeSpan.FromTicks((long)(seconds * TimeSpan.TicksPerSecond))
                : throw new FormatException($"'{text}' is not a number of seconds, such as 300."),
        },
        required);

    public CommandVerb Needs(string name, string description, Setter set, bool optional = false)
    {
        var argument = new Argument<string?>(name) { Description = description, Arity = optional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne };
        verb.Arguments.Add(argument);
        return Part(name, parsed => parsed.GetValue(argument) is ['-', '-', ..] flag ? throw new UsageException($"'{flag}' is not an option of this command.") : parsed.GetValue(argument), set);
    }

    public CommandVerb Takes(string name, string valueName, string description, Setter set, bool required = false)
    {
        var option = new Option<string?>(name) { HelpName = valueName, Description = description, Required = required };
        verb.Options.Add(option);
        return Part(name, parsed => parsed.GetValue(option), set);
    }

    public CommandVerb Flag(string name, string description, Func<Command, Command> set)
    {
        var option = new Option<bool>(name) { Description = description };
        verb.Options.Add(option);
        parts.Add((parsed, command) => parsed.GetValue(option) ? set(command) : command);
        return this;
    }

    /// <summary>Finishes the subcommand. <paramref name="then"/> follows the answer.</summary>
    public Verb Build(Connection connection, Func<ServerCall, V1.Answer, Task>? then = null)
    {
        verb.Options.Add(requestId);
        if (RequestWriter.MethodOf(action).Service == V1.ListingDesk.Descriptor)
        {
            verb.Options.Add(dryRun);
        }

        return connection.Calls(verb, async call =>
        {
            var command = parts.Aggregate(new Command { Action = action }, (command, part) => part(call.Parsed, command));
            if (action == CommandAction.New && command.Id.IsEmpty)
            {
                command = command with { Id = Guid.NewGuid().ToString("N")[..12] };
            }

            var answer = await call.SendAsync(new(command, call.Parsed.GetValue(requestId) ?? "", call.Parsed.GetValue(dryRun)));
            await (then?.Invoke(call, answer) ?? Task.CompletedTask);
        });
    }

    private CommandVerb Part(string name, Func<ParseResult, string?> read, Setter set)
    {
        parts.Add((parsed, command) =>
        {
            try
            {
                return read(parsed) is { } text ? set(command, text) : command;
            }
            catch (FormatException exception)
            {
                throw new UsageException($"{name}: {exception.Message}", exception);
            }
        });
        return this;
    }
}
