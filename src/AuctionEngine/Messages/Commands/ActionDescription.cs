namespace AuctionEngine;

/// <summary>Who may send a command.</summary>
[Flags]
internal enum Senders : byte
{
    /// <summary>Only the exchange's own clock, or a scenario.</summary>
    Nobody = 0,
    Member = 1,
    Desk = 2,
    MarketData = 4,
}

/// <summary>What a command may have as its symbol.</summary>
[Flags]
internal enum SymbolChoices : byte
{
    One = 1,

    /// <summary><see cref="Command.AllSymbols"/>: each stock judges the command for itself.</summary>
    Star = 2,

    /// <summary>No symbol: the command is for the exchange as a whole.</summary>
    None = 4,
}

/// <summary>Describes one action. <see cref="Actions"/> has them all.</summary>
/// <param name="action">The action, whose number is what the journal stores.</param>
/// <param name="senders">Who may send it.</param>
/// <param name="takes">The fields that it reads, its symbol aside.</param>
internal sealed class ActionDescription(CommandAction action, Senders senders, params CommandField[] takes)
{
    public CommandAction Action => action;

    public Senders Senders => senders;

    public SymbolChoices Symbol { get; init; } = SymbolChoices.One;

    /// <summary>
    /// The fields that cannot change its meaning, which a file may fill and is warned of.
    /// A row that fills any other field that the action does not take is refused.
    /// </summary>
    public CommandField[] Ignores { get; init; } = [];

    /// <summary>Whether <see cref="Command.AllSymbols"/> stands for option series as well as stocks.</summary>
    public bool StarTakesOptions { get; init; }

    /// <summary>A field without which a row cannot be read.</summary>
    public CommandField? Needs { get; init; }

    /// <summary>Whether the desk's log keeps it.</summary>
    public bool IsLogged { get; init; } = senders.HasFlag(Senders.Desk);

    /// <summary>Whether it can move a timer of its symbol. Saying no only saves time.</summary>
    public bool MayMoveTimers { get; init; } = true;

    /// <summary>Whether it names an order or a trade, and so cannot be read without an id.</summary>
    public bool NeedsId { get; } = Array.IndexOf(takes, CommandFields.Id) >= 0;

    /// <summary>
    /// Whether it changes something that all symbols share, and so goes to every shard and partition.
    /// </summary>
    public bool ChangesWholeExchange => Allows(SymbolChoices.None) && senders != Senders.Nobody;

    /// <summary>The fields that it reads.</summary>
    public IReadOnlyList<CommandField> Fields =>
        field ??= Symbol == SymbolChoices.None ? takes : [CommandFields.Symbol, .. takes];

    public bool Allows(SymbolChoices symbol) => (Symbol & symbol) != 0;

    public bool IsSentBy(Senders sender) => (senders & sender) != 0;

    public bool Takes(CommandField field) => Fields.Contains(field);
}
