namespace AuctionEngine;

/// <summary>A command broke a rule, and changed nothing.</summary>
public readonly record struct CommandRejected : IExchangeEvent, IEvent<CommandRejected>, IReport
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>What the command asked for.</summary>
    public CommandAction Action { get; init; }

    /// <summary>The command's id, if it had one.</summary>
    public OrderId Id { get; init; }

    /// <summary>The command's member. It may be empty.</summary>
    public string Member { get; init; }

    /// <summary>The rule that it broke.</summary>
    public RejectReason Reason { get; init; }

    /// <summary>The same, as a sentence for a person.</summary>
    public string Message { get => Sentence.Text!; init => Sentence = new(value); }

    /// <summary>The command's line in its file, if it came from one.</summary>
    public int? Line { get; init; }

    internal Sentence Sentence { get; init; }

    static Audience IEvent<CommandRejected>.Audience => Audience.Member;

    EventKind IExchangeEvent.Kind => EventKind.Rejected;

    static CommandRejected IEvent<CommandRejected>.Visit<TVisitor>(in CommandRejected e, ref TVisitor fields) => new()
    {
        Action = fields.Word(EventField.Action, e.Action),
        Id = fields.Id(EventField.Id, e.Id),
        Member = fields.Name(EventField.Member, e.Member),
        Reason = fields.Word(EventField.Reason, e.Reason),
        Message = fields.Wording(EventField.Message, e.Message),
        Line = (int?)fields.Number(EventField.Line, e.Line),
    };

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}
