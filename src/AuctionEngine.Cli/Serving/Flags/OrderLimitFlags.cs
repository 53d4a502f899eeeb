using System.CommandLine;
using AuctionEngine.Server.Access;

namespace AuctionEngine.Cli;

/// <summary>How large one order may be, for a server or for an account.</summary>
internal sealed class OrderLimitFlags
{
    private readonly Option<long?> shares =
        Limit("--max-order-shares", "N", "The most shares in one order", Command.MaxQuantity);
    private readonly Option<long?> value =
        Limit("--max-order-value", "DOLLARS", "The most that one order may be worth", OrderLimits.MaxValue);

    public void AddTo(Verb verb)
    {
        verb.Options.Add(shares);
        verb.Options.Add(value);
    }

    public OrderLimits Read(ParseResult parsed) => new(parsed.GetValue(shares), parsed.GetValue(value));

    private static Option<long?> Limit(string name, string valueName, string description, long most) =>
        SharedOptions.Parsed<long?>(
            name, valueName, $"{description} (by default no limit)", text => SharedOptions.WholeNumber(text, 1, most));
}
