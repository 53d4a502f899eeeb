namespace AuctionEngine.Scenarios;

/// <summary>
/// A column of scenarios and order lists. Each of <see cref="CommandFields"/> has its own, or shares
/// <see cref="Flags"/>.
/// Only those that some code asks for by name are named here.
/// </summary>
/// <param name="Index">Its place in <see cref="All"/>.</param>
internal readonly record struct Column(int Index)
{
    private static readonly List<string> Names = FindNames();

    public static readonly Column Time = Named("time");
    public static readonly Column Date = Named("date");
    public static readonly Column Action = Named("action");
    public static readonly Column Flags = Named("flags");
    public static readonly Column Symbol = Of(CommandFields.Symbol);
    public static readonly Column Id = Of(CommandFields.Id);
    public static readonly Column Member = Of(CommandFields.Member);
    public static readonly Column Side = Of(CommandFields.Side);
    public static readonly Column Type = Of(CommandFields.Type);
    public static readonly Column Tif = Of(CommandFields.Tif);
    public static readonly Column Qty = Of(CommandFields.Qty);
    public static readonly Column Price = Of(CommandFields.Price);
    public static readonly Column Display = Of(CommandFields.Display);
    public static readonly Column Bid = Of(CommandFields.Bid);
    public static readonly Column Ask = Of(CommandFields.Ask);
    public static readonly Column ImprovePrice = Of(CommandFields.ImprovePrice);
    public static readonly Column DirectedTo = Of(CommandFields.DirectedTo);
    public static readonly Column Counterparty = Of(CommandFields.Counterparty);
    public static readonly Column Capacity = Of(CommandFields.Capacity);
    public static readonly Column Note = Of(CommandFields.Note);

    public static IReadOnlyList<string> AllNames => Names;

    public static IEnumerable<Column> All
    {
        get
        {
            for (var index = 0; index < Names.Count; index++)
            {
                yield return new(index);
            }
        }
    }

    public string Name => Names[Index];

    /// <summary>The field that has this column to itself, if one does.</summary>
    public CommandField? Field => CommandFields.Find(Name);

    public static Column Of(CommandField field) => Named(NameOf(field));

    public override string ToString() => Name;

    private static Column Named(string name) => new(Names.IndexOf(name));

    private static string NameOf(CommandField field) => field.IsInFlags ? "flags" : field.Name;

    private static List<string> FindNames() =>
        ["time", "action", .. CommandFields.All.Select(NameOf).Distinct(), "date"];
}
