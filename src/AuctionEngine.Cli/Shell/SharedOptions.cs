using System.CommandLine;
using System.Globalization;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

/// <summary>Options and arguments that mean the same in every command. Each call makes a new one.</summary>
internal static class SharedOptions
{
    public static Option<Rulebook?> Rulebook() =>
        Parsed<Rulebook?>(
            "--rulebook",
            "NAME_OR_FILE",
            "The rules: bats-2011 (the default), bats-2012, us-2026 or a JSON file",
            RulebookFile.Load);

    public static Option<long?> Seed(string description = "What the random part of an IPO's period is drawn from") =>
        Parsed<long?>("--seed", "N", description, text => WholeNumber(text, long.MinValue, long.MaxValue));

    public static Option<bool> Strict() =>
        new("--strict") { Description = "Exit with code 3 if the exchange rejects anything" };

    public static Option<DateOnly?> Date() =>
        Parsed<DateOnly?>(
            "--date", "YYYY-MM-DD", "The day of times that give none (by default 2012-03-23)", text => ParseDate(text));

    public static DateOnly ParseDate(string text) =>
        DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) && date >= MarketTime.MinValue.Date && date <= MarketTime.MaxValue.Date
            ? date
            : throw new FormatException($"'{text}' is not a date from 2011 to 2199, such as 2012-03-23.");

    /// <summary>The first format is the default.</summary>
    public static Option<string> Format(params string[] formats)
    {
        var option = Parsed("--format", string.Join('|', formats), "How to write the results", text => OneOf(text, formats));
        option.DefaultValueFactory = _ => formats[0];
        return option;
    }

    public static Argument<string> File(string description) => Refusing(new Argument<string>("FILE") { Description = $"{description}; - is standard input" });

    public static Argument<string[]> Files(string description) =>
        Refusing(new Argument<string[]>("FILE") { Description = $"{description}; - is standard input", Arity = ArgumentArity.OneOrMore });

    /// <summary>An option whose value <paramref name="parse"/> reads, or refuses with a <see cref="FormatException"/>.</summary>
    public static Option<T> Parsed<T>(string name, string valueName, string description, Func<string, T> parse) => new(name)
    {
        Description = description,
        HelpName = valueName,
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            try
            {
                return parse(result.Tokens[0].Value);
            }
            catch (FormatException exception)
            {
                result.AddError($"{name}: {exception.Message}");
                return default;
            }
        },
    };

    public static long WholeNumber(string text, long least, long most) =>
        long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most
            ? number
            : throw new FormatException(FormattableString.Invariant($"'{text}' is not a whole number from {least:N0} to {most:N0}."));

    public static string OneOf(string text, IReadOnlyList<string> words) =>
        words.FirstOrDefault(word => word.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw new FormatException($"'{text}' is not one of {string.Join(", ", words)}.{Spelling.Hint(text, words)}");

    /// <summary>Keeps a mistyped option from being taken for a file.</summary>
    private static Argument<T> Refusing<T>(Argument<T> argument)
    {
        argument.Validators.Add(result =>
        {
            foreach (var token in result.Tokens)
            {
                if (token.Value is ['-', _, ..] && !Path.Exists(token.Value))
                {
                    result.AddError($"'{token.Value}' is not an option of this command.");
                }
            }
        });
        return argument;
    }
}
