namespace AuctionEngine.Scenarios;

/// <summary>
/// What the rows of one action hold in one file, beyond the cells that <see cref="CommandReader"/> reads itself.
/// </summary>
internal sealed class RowShape
{
    private readonly Table table;
    private readonly FieldReader[] fields;
    private readonly FlagReader? flags;

    public RowShape(Table table, NumberReader numbers, ActionDescription action, CommandField[] alreadyRead)
    {
        this.table = table;
        Action = action;
        Unused = new(table, Spellings.Actions[(int)action.Action], action.Fields, action.Ignores);
        RepeatsTerms = action.Action != CommandAction.New && action.Takes(CommandFields.Type);
        TakesSide = action.Takes(CommandFields.Side);

        // The journal keeps the desk's notes, though only a halt publishes one.
        var isForOrders = action.Action is CommandAction.New or CommandAction.Cancel or CommandAction.Modify;
        var keepsNote = !isForOrders && action.Senders != Senders.MarketData;
        var present = (keepsNote ? action.Fields.Append(CommandFields.Note) : action.Fields)
            .Except(alreadyRead)
            .Where(field => table.Has(Column.Of(field)))
            .ToList();
        fields = [.. present.Where(field => !field.IsInFlags).Select(field => new FieldReader(table, numbers, field))];
        if (present.FindAll(field => field.IsInFlags) is [_, ..] flagged)
        {
            flags = new(table, [.. flagged], Subject(action));
        }

        Rest = table.Group(column => Unused.Includes(column) || present.Exists(field => Column.Of(field) == column));
        Terms = table.Group(column => column == Column.Side || column == Column.Type || column == Column.Tif);
    }

    public ActionDescription Action { get; }

    public UnusedCells Unused { get; }

    /// <summary>Whether the row is about an open order, whose type and time in force it may repeat.</summary>
    public bool RepeatsTerms { get; }

    public bool TakesSide { get; }

    /// <summary>The cells that <see cref="Unused"/> and <see cref="ReadRest"/> look at.</summary>
    public CellGroup Rest { get; }

    /// <summary>Those of side, type and time in force.</summary>
    public CellGroup Terms { get; }

    public void ReadRest(ref Command command)
    {
        if (flags is not null && !table[Column.Flags].IsEmpty)
        {
            flags.ReadInto(ref command);
        }

        foreach (var field in fields)
        {
            if (!table[field.Column].IsEmpty)
            {
                field.ReadInto(ref command);
            }
        }
    }

    private static string Subject(ActionDescription action) => action switch
    {
        { NeedsId: true } => "an order",
        { Action: CommandAction.List } => "a listing",
        _ => $"'{action.Action.Word()}'",
    };
}
