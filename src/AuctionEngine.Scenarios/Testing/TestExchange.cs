using AuctionEngine.Scenarios.Explain;
using AuctionEngine.Scenarios.Testing;

namespace AuctionEngine.Scenarios;

/// <summary>An exchange for your own tests. Its clock moves only when you move it, and each call takes effect at once.</summary>
/// <remarks>A command that breaks a rule throws nothing: its rejection shows in <see cref="Outcome"/> and <see cref="Events"/>.</remarks>
/// <example><code>
/// var exchange = new TestExchange()
///     .List("ZVZZT", 10.00m)
///     .At("09:00").Buy("b1", 300, OrderType.Loo, 10.05m).Sell("s1", 200, OrderType.Moo)
///     .At("09:30");
/// await Verify(exchange.Outcome());
/// </code></example>
public sealed partial class TestExchange
{
    private readonly Playback playback;

    /// <summary>When the scenario ends, which is known once its rows have been read.</summary>
    private readonly Func<MarketTime> stopTime;
    private string? symbol;
    private string member = "";

    /// <summary>Makes an exchange with nothing listed, at the midnight that starts a day.</summary>
    /// <param name="rulebook">The rules. By default, <see cref="Rulebook.Bats2011"/>.</param>
    /// <param name="seed">What the random part of an IPO's period is drawn from.</param>
    /// <param name="date">The first day. By default it is that of a scenario file, 2012-03-23.</param>
    public TestExchange(Rulebook? rulebook = null, long seed = 0, DateOnly? date = null)
        : this(ScenarioReader.FromText("time,action,symbol\n", date), rulebook, seed)
    {
    }

    private TestExchange(
        ScenarioReader scenario, Rulebook? rulebook, long? seed, IEnumerable<string>? streamedMembers = null)
    {
        var rules = rulebook ?? scenario.Rulebook ?? Rulebook.Bats2011;
        var chosenSeed = seed ?? scenario.Seed ?? 0;
        playback = streamedMembers is null
            ? new(scenario, rules, chosenSeed)
            : new(scenario, rules, chosenSeed, streamedMembers);
        stopTime = () => scenario.StopTime(rules);
    }

    /// <summary>The time on the exchange's clock.</summary>
    public MarketTime Now => playback.Exchange.Now;

    /// <summary>Every event so far, in the order they happened.</summary>
    public IReadOnlyList<IExchangeEvent> Events => playback.Events;

    /// <summary>Reads a scenario file, whose rows are played as the clock reaches them. The rulebook and the seed are the file's, unless given.</summary>
    /// <exception cref="ScenarioException">The file cannot be read.</exception>
    public static TestExchange Load(string path, Rulebook? rulebook = null, long? seed = null, DateOnly? date = null) => new(ScenarioReader.Open([path], date), rulebook, seed);

    /// <summary>Does as <see cref="Load"/> does, with the text of a scenario.</summary>
    /// <exception cref="ScenarioException">The text cannot be read.</exception>
    public static TestExchange Parse(string csv, Rulebook? rulebook = null, long? seed = null, DateOnly? date = null) => new(ScenarioReader.FromText(csv, date), rulebook, seed);

    /// <summary>
    /// Does as <see cref="Load"/> does for a long file, reading each row as it falls due and keeping no event.
    /// </summary>
    /// <remarks>
    /// <see cref="On"/> hears everything, and <see cref="Profit"/> knows the <paramref name="members"/>, but
    /// <see cref="Events"/>, <see cref="Outcome"/> and <see cref="Explain"/> throw. A bad row throws when it is
    /// reached. The file is open until its last row.
    /// </remarks>
    /// <exception cref="ScenarioException">The file cannot be read.</exception>
    public static TestExchange Stream(
        string path, IEnumerable<string> members, Rulebook? rulebook = null, long? seed = null, DateOnly? date = null)
    {
        ArgumentNullException.ThrowIfNull(members);
        return new(ScenarioReader.Open([path], date), rulebook, seed, members);
    }

    /// <summary>Moves the clock to a time in New York, such as <c>15:55</c>, <c>15:59:59.5</c> or <c>2012-03-26 09:30</c>. All that is due up to and at that time happens.</summary>
    public TestExchange At(string time) =>
        At(TimeReader.ParseAlone(time, Now.Date) ?? throw new FormatException($"'{time}' is not a time such as 15:55, 15:59:59.5 or 2012-03-26 09:30."));

    /// <summary>Moves the clock to an instant. All that is due up to and at that instant happens.</summary>
    public TestExchange At(MarketTime time)
    {
        playback.RunTo(time);
        return this;
    }

    /// <summary>Moves the clock on by a length of time.</summary>
    public TestExchange After(TimeSpan length) => At(Now + length);

    /// <summary>Moves the clock to the end of the scenario, or once past that, to the end of the clock's day.</summary>
    public TestExchange RunToEnd()
    {
        while (playback.NextRow is { } row)
        {
            At(row.Time);
        }

        var end = stopTime();
        return At(
            Now <= end ? end : new[] { Now, new TradingCalendar(playback.Exchange.Rulebook).EndOfDay(Now.Date) }.Max());
    }

    /// <summary>Chooses the symbol for the calls that follow. Without this, it is the one last given to <see cref="List"/>, or a file's only symbol.</summary>
    public TestExchange In(string symbol)
    {
        this.symbol = symbol;
        return this;
    }

    /// <summary>Chooses the member for the calls that follow. At first it is empty.</summary>
    public TestExchange As(string member)
    {
        this.member = member;
        return this;
    }

    /// <summary>Calls back for each later event of a kind, such as <see cref="AuctionUpdate"/>, with the clock at the event's time.</summary>
    /// <remarks>Inside the callback the symbol is the event's, and the member is the one chosen now. It may send commands, but not move the clock.</remarks>
    public TestExchange On<TEvent>(Action<TestExchange, TEvent> react)
        where TEvent : IExchangeEvent
    {
        ArgumentNullException.ThrowIfNull(react);
        playback.Exchange.SendsTopOfBook |= typeof(TEvent) == typeof(TopOfBook);
        var owner = member;
        playback.Reactions.Add(e =>
        {
            if (e is TEvent wanted)
            {
                var outside = (symbol, member);
                try
                {
                    react(In(e.Symbol).As(owner), wanted);
                }
                finally
                {
                    (symbol, member) = outside;
                }
            }
        });
        return this;
    }

    /// <summary>What has happened so far, as short text for a snapshot: each symbol's auctions and halts, and then a line for each order.</summary>
    /// <param name="member">If given, only this member's orders are listed, and only the symbols that it has orders in.</param>
    public string Outcome(string? member = null) => OutcomeText.Of(Events, member);

    /// <summary>A member's position, profit and slippage so far, by day and in total.</summary>
    /// <exception cref="ArgumentException">
    /// The exchange is a <see cref="Stream"/> that does not follow the member.
    /// </exception>
    public ProfitReport Profit(string member) => playback.Profit(member);

    /// <summary>Says in words why the chosen symbol's auction got its price, and why an order got its fill. The wording may change between versions.</summary>
    /// <exception cref="ArgumentException">There is no such auction or order.</exception>
    public string Explain(AuctionKind auction, string? orderId = null)
    {
        var id = new OrderId(orderId);
        var history = new SymbolHistory(Symbol(), auction, other => other == id, playback.Exchange.Rulebook, playback.Exchange.Seed);
        playback.Repeat(history.Exchange);
        return Explanation.Of(history, new() { Order = orderId }).ToText();
    }

    /// <summary>The <see cref="Outcome"/> for all members, or for a <see cref="Stream"/> the time.</summary>
    public override string ToString() => playback.Streams ? $"A stream at {Now}" : Outcome();

    private string Symbol() => symbol ?? playback.ListedSymbols switch
    {
        [var only] => only,
        [] => throw new InvalidOperationException("No symbol is listed. Call List first."),
        _ => throw new InvalidOperationException("The scenario has several symbols. Choose one with In."),
    };
}
