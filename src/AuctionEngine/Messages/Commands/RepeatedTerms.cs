using System.Runtime.CompilerServices;

namespace AuctionEngine;

/// <summary>A cancel or a modify may repeat its order's terms, and can change none of them (rule 2.6).</summary>
internal static class RepeatedTerms
{
    private static readonly CommandField[] Terms = [.. CommandFields.OrderTerms];

    /// <summary>Whether a command says anything of its order that needs checking. Most do not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreIn(in Command command) =>
        command.HasRareFields
        || command is not { Side: 0, Type: 0, TimeInForce: 0, Instructions: 0 }
        || (command.Price.HasValue && command.Action != CommandAction.Modify);

    /// <summary>The first field in which a command differs from its order, if there is one.</summary>
    /// <param name="command">The cancel or the modify.</param>
    /// <param name="order">The order as it stands, in the form of a new one.</param>
    public static CommandField? FirstDifference(in Command command, in Command order)
    {
        var givesFlags = false;
        foreach (var term in Terms)
        {
            if (term.Get(command) is { IsGiven: true } value)
            {
                if (value != term.Get(order))
                {
                    return term;
                }

                givesFlags |= term.IsInFlags;
            }
        }

        if (command.Auction is { } auction && auction != order.Type.Auction())
        {
            return CommandFields.Auction;
        }

        if (command.Action != CommandAction.Modify && command.Price is { } price && price != order.Price)
        {
            return CommandFields.Price;
        }

        return givesFlags ? FlagLeftOut(command, order) : null;
    }

    /// <summary>Says what is wrong. It repeats no value, since some are undisclosed.</summary>
    public static string Explain(CommandAction action, CommandField difference) =>
        $"A {action.Word()} cannot change an order's {(difference.IsInFlags ? "flags" : difference.Name)}: "
        + "give the order's own, or none.";

    private static CommandField? FlagLeftOut(in Command command, in Command order)
    {
        foreach (var term in Terms)
        {
            if (term.IsInFlags && term.Get(command) != term.Get(order))
            {
                return term;
            }
        }

        return null;
    }
}
