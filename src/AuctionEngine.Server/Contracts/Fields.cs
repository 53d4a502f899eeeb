using Grpc.Core;

namespace AuctionEngine.Server.Contracts;

/// <summary>Checks the form of a request's fields. A fault is INVALID_ARGUMENT, starting with the field's name; whether a rule is broken is the exchange's to say.</summary>
internal static class Fields
{
    public const int MaxNoteLength = 1_000;

    /// <summary>Numbers have the range that they have in a scenario, since <c>export</c> must be able to write whatever is journaled.</summary>
    private const int MaxSeconds = 1_000_000_000;

    public static RpcException Invalid(string field, string expected) => new(new Status(StatusCode.InvalidArgument, $"{field}: expected {expected}."));

    public static string Symbol(string symbol, string field = "symbol") => Names.IsSymbol(symbol) ? symbol : throw Invalid(field, Names.SymbolRule);

    /// <summary>A command's symbol, which for some actions may be <c>*</c> or empty.</summary>
    public static string Symbol(string symbol, ActionDescription action) => symbol switch
    {
        Command.AllSymbols when action.Allows(SymbolChoices.Star) => symbol,
        "" when action.Allows(SymbolChoices.None) => symbol,
        "" when action.Symbol == SymbolChoices.Star => Command.AllSymbols,
        _ when action.Allows(SymbolChoices.One) => Symbol(symbol),
        _ => throw Invalid("symbol", "* for all symbols"),
    };

    /// <summary>An id or a name that may be empty.</summary>
    public static string Text(string text, string field) => text.Length == 0 || Names.IsText(text) ? text : throw Invalid(field, Names.TextRule);

    public static OrderId Id(string text) =>
        new OrderId(text) is { IsEmpty: false } id && Names.IsText(id.Utf8) ? id : throw Invalid("id", $"an order's id of {Names.TextRule}");

    public static string Note(string note) => note.Length <= MaxNoteLength ? note : throw Invalid("note", $"at most {MaxNoteLength} characters");

    public static Price Price(string text, string field) =>
        AuctionEngine.Price.TryParse(text, out var price) ? price : throw Invalid(field, "a price such as \"10.05\", with at most four decimals");

    public static long Shares(long shares, string field = "qty") => shares > long.MinValue ? shares : throw Invalid(field, "a number of shares such as 100");

    public static int Level(int level) => level is >= 1 and <= 3 ? level : throw Invalid("level", "1, 2 or 3");

    public static int Percent(int percent, string field) =>
        percent is >= 0 and <= 100 ? percent : throw Invalid(field, "a percentage from 0 to 100");

    /// <summary>The core's number for a value of one of the protos' enums, or nothing if it is unspecified.</summary>
    public static long? Choice(int wire, CommandField field) => wire switch
    {
        0 => null,
        _ when wire > 0 && wire <= field.Words.Length => wire - 1,
        _ => throw Invalid(field.Name, $"one of {string.Join(", ", field.Words)}"),
    };

    public static TimeSpan Seconds(double seconds) =>
        Math.Abs(seconds) <= MaxSeconds ? TimeSpan.FromTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond)) : throw Invalid("seconds", "a number of seconds such as 300");

    /// <summary>A value of one of the core's enums, converted from the wire, where it may have been unspecified or unknown.</summary>
    public static T Choice<T>(T value, string field)
        where T : struct, Enum =>
        Enum.IsDefined(value) ? value : throw Invalid(field, $"one of {string.Join(", ", Vocabulary.Words<T>())}");
}
