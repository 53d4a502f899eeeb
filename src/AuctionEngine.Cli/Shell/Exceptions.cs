using System.CommandLine;

namespace AuctionEngine.Cli;

/// <summary>Bad input or usage: the message is printed, and the exit code is 2.</summary>
internal sealed class UsageException(string message, Exception? cause = null) : Exception(message, cause)
{
    public static UsageException From(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var names = command.Options.Select(option => option.Name).Concat(command.Subcommands.Select(verb => verb.Name));
        var stray = parsed.Tokens.Select(token => token.Value).FirstOrDefault(token => token is ['-', '-', _, ..] && !names.Contains(token) && Spelling.Closest(token, names) is not null)
            ?? (parsed.UnmatchedTokens.Count > 0 ? parsed.UnmatchedTokens[0] : null);
        var problem = stray is null ? parsed.Errors[0].Message : $"'{stray}' was not expected.{Spelling.Hint(stray, names)}";
        return new($"{string.Join(' ', problem.Split(['\r', '\n', '\t'], StringSplitOptions.RemoveEmptyEntries))} See '{PathOf(command)} --help'.");
    }

    private static string PathOf(Symbol command) => command.Parents.FirstOrDefault() is { } parent ? $"{PathOf(parent)} {command.Name}" : command.Name;
}

/// <summary>Any other failure that a sentence explains: the message is printed, and the exit code is 1.</summary>
internal sealed class FailureException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>
/// The exchange rejected something under <c>--strict</c>: the message is printed, and the exit code is 3.
/// </summary>
internal sealed class RejectedException(string message) : Exception(message);

/// <summary>Whoever read standard output has gone, as <c>head</c> does. The tool stops quietly.</summary>
internal sealed class OutputClosedException() : Exception("Standard output is closed.");
