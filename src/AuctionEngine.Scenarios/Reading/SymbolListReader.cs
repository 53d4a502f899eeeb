namespace AuctionEngine.Scenarios;

/// <summary>
/// Reads a plain list of symbols and their previous closes, as the <c>list</c> commands that it stands for.
/// </summary>
internal static class SymbolListReader
{
    private static readonly Layout SymbolList = new(
        column => column.Name is "action" or "symbol" or "price" or "flags",
        has => [.. new[] { Column.Symbol, Column.Price }.Where(column => !has(column)).Select(column => column.Name)],
        "Symbol,Previous Close")
    {
        Names = new(
            Column.AllNames,
            "symbol ticker sym tickersymbol stock security instrument",
            "price previousclose prevclose priorclose previousclosingprice close closeprice closingprice officialclose "
                + "lastclose last lastsale lastprice issueprice",

            // A column that is named after a flag must not be ignored. Read as flags, its yes or no is refused.
            "flags flag ipo restricted option penny tier tier1"),
    };

    /// <summary>Reads the whole file. Each row gets <paramref name="traits"/> besides its own flags.</summary>
    /// <exception cref="ScenarioException">The file cannot be read.</exception>
    public static List<Command> Read(
        Stream source, string name, ListingTraits traits = ListingTraits.None, Action<string>? warn = null)
    {
        var table = new Table(source, name, SymbolList, warn);
        var reader = new CommandReader(table) { TraitsOfAll = traits };
        var commands = new List<Command>();
        while (table.Read())
        {
            var action = table[Column.Action].ToString();
            if (action.Length > 0 && Spellings.Actions.Find(action) != (int)CommandAction.List)
            {
                throw table.Bad(Column.Action, "list. 'send' sends a whole scenario.");
            }

            if (commands.Count == Limits.Symbols)
            {
                throw table.Error(
                    Column.Symbol,
                    $"The list has more than {TextTable.Count(Limits.Symbols, "symbol")}, which is the limit.");
            }

            commands.Add(reader.Read(default, CommandAction.List));
        }

        return commands.Count > 0 ? commands : throw new ScenarioException(name, 0, null, "The list has no symbols.");
    }
}
