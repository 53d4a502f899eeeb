namespace AuctionEngine.Model.Tests;

/// <summary>
/// A second engine that follows the rules in docs/ word for word, and keeps everything in plain
/// lists.
/// </summary>
/// <param name="rules">The rulebook.</param>
/// <param name="draw">The random part of an IPO's period, by symbol, date and number of the draw. No rule says what it is.</param>
internal sealed class ModelExchange(Rulebook rules, Func<string, DateOnly, int, TimeSpan> draw)
{
    private readonly List<ModelSymbol> symbols = [];
    private readonly HashSet<(string Member, string Symbol)> marketMakers = [];
    private readonly HashSet<(string Maker, string? Sender)> permissions = [];
    private readonly HashSet<string> blocked = [];

    public Rulebook Rules { get; } = rules;

    public ModelCalendar Calendar { get; } = new(rules);

    public Func<string, DateOnly, int, TimeSpan> Draw { get; } = draw;

    public MarketTime Now { get; private set; }

    public List<IExchangeEvent> Events { get; } = [];

    public bool SendsTopOfBook { get; init; }

    public bool MakesMarkets(string member, string symbol) => marketMakers.Contains((member, symbol)) || marketMakers.Contains((member, ""));

    public bool Permits(string maker, string sender) => permissions.Contains((maker, sender));

    public bool IsBlocked(string member) => blocked.Contains(member);

    /// <summary>Rule 16.2: nothing of the symbol is left for one that is listed under its name.</summary>
    public void Delist(ModelSymbol symbol)
    {
        symbols.Remove(symbol);
        marketMakers.RemoveWhere(entry => entry.Symbol == symbol.Name);
    }

    public void Apply(Command command)
    {
        // Rule 1.3: timers first, and symbols in listing order.
        while (symbols.Min(symbol => (MarketTime?)symbol.NextTimer()) is { } due && due <= command.Time)
        {
            var waking = symbols.FindAll(symbol => symbol.NextTimer() == due);
            Now = due;
            waking.ForEach(symbol => Change(symbol, symbol.RunTimers));
        }

        Now = command.Time;
        if (command.Symbol == Command.AllSymbols)
        {
            var reachesOptions =
                command.Action is CommandAction.Halt or CommandAction.Resume or CommandAction.CancelAll;
            symbols.FindAll(symbol => reachesOptions || !symbol.IsOption)
                .ForEach(symbol => Apply(command with { Symbol = symbol.Name }));
        }
        else if (Run(command, symbols.Find(symbol => symbol.Name == command.Symbol)) is { } reason)
        {
            Events.Add(new CommandRejected
            {
                Time = Now,
                Symbol = command.Symbol,
                Action = command.Action,
                Id = command.Id,
                Member = command.Member,
                Reason = reason,
                Line = command.Line == 0 ? null : command.Line,
            });
        }
    }

    private void PublishStatusOf(string member) =>
        Events.Add(new MemberStatusChanged { Time = Now, Symbol = "", Member = member, Blocked = IsBlocked(member) });

    private RejectReason? Run(Command command, ModelSymbol? symbol)
    {
        switch (command.Action)
        {
            case CommandAction.Advance:
                return null;
            case CommandAction.List when symbol is not null:
                return RejectReason.InvalidState;
            case CommandAction.List:
                symbols.Add(new(this, command));
                return null;
            case CommandAction.Permit or CommandAction.Revoke when !marketMakers.Any(entry => entry.Member == command.Member):
                return RejectReason.InvalidState;
            case CommandAction.Permit:
                permissions.Add((command.Member, command.Counterparty));
                return null;
            case CommandAction.Revoke:
                permissions.Remove((command.Member, command.Counterparty));
                return null;
            case CommandAction.Register when command.Symbol == "" || symbol is { IsOption: true }:
                marketMakers.Add((command.Member, command.Symbol));
                return null;
            case CommandAction.Block or CommandAction.Unblock when command.Member == "":
                return RejectReason.InvalidOrder;
            case CommandAction.Block:
                blocked.Add(command.Member);
                PublishStatusOf(command.Member);
                symbols.ForEach(each => Change(each, () => each.Block(command.Member, command.KeepLocked)));
                return null;
            case CommandAction.Unblock:
                blocked.Remove(command.Member);
                PublishStatusOf(command.Member);
                return null;
            default:
                return symbol is null ? RejectReason.UnknownSymbol : RunIn(symbol, command);
        }
    }

    private RejectReason? RunIn(ModelSymbol symbol, Command command)
    {
        RejectReason? reason = null;
        Change(symbol, () => reason = symbol.Run(command));
        return reason;
    }

    private void Change(ModelSymbol symbol, Action change)
    {
        change();
        if (SendsTopOfBook)
        {
            symbol.PublishTop();
        }
    }
}
