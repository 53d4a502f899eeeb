namespace AuctionEngine;

/// <summary>What kind of value a command's field holds, and so how a file, a request or a flag spells it.</summary>
internal enum FieldForm : byte
{
    Symbol,

    /// <summary>An order's or a trade's id.</summary>
    Id,

    /// <summary>Short text, such as a member's name: see <see cref="Names.TextRule"/>.</summary>
    Name,

    /// <summary>Free text.</summary>
    Note,

    Shares,

    /// <summary>A whole percentage.</summary>
    Percent,

    /// <summary>A circuit breaker's level: 1, 2 or 3.</summary>
    Level,

    /// <summary>A <see cref="SplitRatio"/>, packed.</summary>
    Ratio,

    /// <summary>A price, as its units.</summary>
    Price,

    /// <summary>A length of time, as its ticks.</summary>
    Seconds,

    /// <summary>A value of <see cref="CommandField.Choices"/>, as its number.</summary>
    Word,

    /// <summary>Given or not, with no value.</summary>
    Flag,
}

/// <summary>A field's value in a command: a number, some text, or by default nothing.</summary>
internal readonly record struct FieldValue(long Number, string? Text)
{
    public static FieldValue Set => new(1, "");

    public bool IsGiven => Text is not null;

    public Price Price => new(Number);

    public static implicit operator FieldValue(long? number) => number is { } given ? new(given, "") : default;

    public static implicit operator FieldValue(string? text) => new(0, text);

    public static implicit operator FieldValue(bool isSet) => isSet ? Set : default;
}

/// <summary>Describes one field of a command. <see cref="CommandFields"/> has them all.</summary>
internal sealed class CommandField(string name, FieldForm form, CommandField.Getter get, CommandField.Setter set)
{
    public delegate FieldValue Getter(in Command command);

    public delegate Command Setter(in Command command, FieldValue value);

    /// <summary>Its name as a column or flag of a scenario, a field of a request and an option of the tool.</summary>
    public string Name => name;

    public FieldForm Form => form;

    public Getter Get => get;

    /// <summary>Gives a command with a value in this field. The command must have its action already.</summary>
    public Setter Set => set;

    /// <summary>
    /// Its bit in a stored command's mask, which never changes once released. A field has none if it is
    /// one of those that every order has, or a part of another.
    /// </summary>
    public int? StoredBit { get; init; }

    /// <summary>Whether a scenario has it in the <c>flags</c> column, as <c>name</c> or <c>name=value</c>.</summary>
    public bool IsInFlags { get; init; } = form == FieldForm.Flag;

    /// <summary>The enum of a <see cref="FieldForm.Word"/>.</summary>
    public Type? Choices { get; init; }

    /// <summary>What it means, for the tool's help. A field whose meaning depends on the action has none.</summary>
    public string Help { get; init; } = "";

    public bool IsText => form is FieldForm.Symbol or FieldForm.Id or FieldForm.Name or FieldForm.Note;

    /// <summary>The word for each of its choices, by number.</summary>
    public string[] Words => field ??= Choices is null ? [] : Vocabulary.WordsOf(Choices);

    public override string ToString() => name;
}
