using System.CommandLine;
using AuctionEngine.Server.Contracts;

namespace AuctionEngine.Cli;

/// <summary>Builds a subcommand that sends one command to the exchange, from arguments and flags that each set a part of it.</summary>
internal sealed class CommandVerb
{
    private readonly List<Func<ParseResult, Command, Command>> parts = [];
    private readonly Option<string?> requestId = new("--request-id") { HelpName = "ID", Description = "A repeat of this id today gets the first answer and does nothing" };
    private readonly Option<bool> dryRun = new("--dry-run") { Description = "Show what would happen, with warnings, and change nothing" };
    private readonly Option<bool> strict = SharedOptions.Strict();
    private readonly CommandAction action;
    private readonly Verb verb;
    private (Option<string?> Option, Bulk Send)? bulk;

    public CommandVerb(CommandAction action, string description, params string[] examples)
    {
        this.action = action;
        verb = new(action.Word().Replace('_', '-'), description, examples);
        if (verb.Name != action.Word())
        {
            verb.Aliases.Add(action.Word());
        }
    }

    public delegate Command Setter(Command command, string text);

    /// <summary>
    /// Sends the commands of a file, given what the flags say of each, and says why if they are rejected.
    /// </summary>
    public delegate Task<string?> Bulk(ServerCall call, string path, CommandRequest flags);

    /// <summary>Whose service it calls, for an action that several may send.</summary>
    public Senders? Sender { get; init; }

    public CommandVerb Symbol(string description = "The symbol") => Needs(CommandFields.Symbol, description);

    public CommandVerb Id(string description = "The order's id") => Needs(CommandFields.Id, description);

    public CommandVerb NeedsPrice(string description) => Needs(CommandFields.Price, description);

    public CommandVerb Member(string description = "The member, on a server with no accounts") =>
        Takes(CommandFields.Member, description);

    public CommandVerb BidAndAsk(string bid, string ask) => Takes(CommandFields.Bid, bid).Takes(CommandFields.Ask, ask);

    public CommandVerb Seconds(string description, bool required = false) =>
        Takes(CommandFields.Seconds, description, required);

    private CommandVerb Needs(string name, string description, Setter set, bool optional = false)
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

    /// <summary>Adds an option for each of some fields, as their descriptions say.</summary>
    public CommandVerb Takes(IEnumerable<CommandField> fields) =>
        fields.Aggregate(this, (verb, field) => verb.Takes(field, field.Help));

    /// <summary>Adds an option that is named after a field and sets it.</summary>
    public CommandVerb Takes(CommandField field, string description, bool required = false)
    {
        var name = $"--{field.Name.Replace('_', '-')}";
        return field.Form == FieldForm.Flag
            ? Flag(name, description, command => field.Set(command, FieldValue.Set))
            : Takes(name, FieldText.Placeholder(field), description, Sets(field), required);
    }

    /// <summary>Adds an argument that is named after a field and sets it.</summary>
    public CommandVerb Needs(CommandField field, string description, bool optional = false) =>
        Needs(field.Name.ToUpperInvariant(), description, Sets(field), optional);

    /// <summary>Changes the command that the parts so far have made.</summary>
    public CommandVerb Then(Func<Command, Command> change)
    {
        parts.Add((_, command) => change(command));
        return this;
    }

    /// <summary>Adds <c>--file</c>, which takes the place of the arguments so far.</summary>
    public CommandVerb OrFile(string description, Bulk send)
    {
        var file = new Option<string?>("--file") { HelpName = "FILE", Description = description };
        var names = string.Join(" and ", verb.Arguments.Select(argument => argument.Name));
        foreach (var argument in verb.Arguments)
        {
            argument.Arity = ArgumentArity.ZeroOrOne;
        }

        verb.Options.Add(file);
        verb.Validators.Add(result =>
        {
            var given = verb.Arguments.Count(argument => result.GetResult(argument) is { Tokens.Count: > 0 });
            if (given != (result.GetResult(file) is null ? verb.Arguments.Count : 0))
            {
                result.AddError($"Give {names}, or else --file.");
            }
        });
        bulk = (file, send);
        return this;
    }

    public static Setter Sets(CommandField field) =>
        (command, text) => field.Set(command, FieldText.Parse(field, text));

    private CommandVerb Flag(string name, string description, Func<Command, Command> set)
    {
        var option = new Option<bool>(name) { Description = description };
        verb.Options.Add(option);
        parts.Add((parsed, command) => parsed.GetValue(option) ? set(command) : command);
        return this;
    }

    /// <summary>Finishes the subcommand. <paramref name="then"/> follows each partition's answer.</summary>
    public Verb Build(Connection connection, Func<ServerCall, V1.Answer, Task>? then = null)
    {
        verb.Options.Add(requestId);
        verb.Options.Add(strict);
        if (Sender is null or Senders.Desk && action.Describe().IsSentBy(Senders.Desk))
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

            var request = new CommandRequest(
                command, call.Parsed.GetValue(requestId) ?? "", call.Parsed.GetValue(dryRun));
            if (await SendAsync(call, request, then) is { } rejection && call.Parsed.GetValue(strict))
            {
                throw new RejectedException(rejection);
            }
        });
    }

    /// <returns>Why it was rejected, if it was.</returns>
    private async Task<string?> SendAsync(
        ServerCall call, CommandRequest request, Func<ServerCall, V1.Answer, Task>? then)
    {
        if (bulk is var (file, send) && call.Parsed.GetValue(file) is { } path)
        {
            return await send(call, path, request);
        }

        var answers = await call.SendAsync(request, Sender);
        foreach (var answer in answers)
        {
            await (then?.Invoke(call, answer) ?? Task.CompletedTask);
        }

        return Array.Find(answers, answer => !answer.Accepted)?.Message;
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
