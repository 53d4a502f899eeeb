using System.Runtime.CompilerServices;
using AuctionEngine.Engine;

namespace AuctionEngine.Protocols.Pitch;

/// <summary>Turns an exchange's displayed book and public events into the PITCH feed, one session a trading day. A packet holds one instant's messages.</summary>
/// <remarks>Option series are left out: the equities layouts have no room for their symbols.</remarks>
internal sealed class PitchEncoder : DepthSink
{
    private const long Never = long.MinValue;

    private readonly PitchWriter writer;
    private Stock?[] stocks = [];
    private IExchangeView exchange = null!;
    private TradingCalendar calendar = null!;
    private long instant = Never;
    private long second = Never;
    private long secondEnd = Never;
    private long? sessionEnd;
    private ulong executions;

    /// <param name="send">Gets each packet, and must copy what it keeps.</param>
    public PitchEncoder(Action<ReadOnlySpan<byte>> send) => (writer, Events) = (new(send, sequence: 1), new Sink(this));

    /// <summary>It must get the exchange's events, as the encoder itself gets its depth.</summary>
    public EventSink Events { get; }

    /// <summary>The time of the messages in the packet that is being sent.</summary>
    public MarketTime Time { get; private set; }

    /// <inheritdoc cref="PitchWriter.Sequence"/>
    public uint Sequence => writer.Sequence;

    /// <summary>Whether a session has begun and not ended. One begins with the first message of its day.</summary>
    public bool InSession => sessionEnd is not null;

    /// <summary>Starts to follow an exchange. It carries on from what <see cref="Save"/> wrote, or else begins a session with the book as it stands.</summary>
    public void Attach(IExchangeView followed, BinaryReader? saved = null)
    {
        exchange = followed;
        calendar = new(followed.Rulebook);
        stocks = [];
        instant = Never;
        second = Never;
        secondEnd = Never;
        sessionEnd = null;
        writer.Sequence = 1;
        foreach (var symbol in exchange.Symbols)
        {
            if (Find(symbol) is { } stock && exchange.FindSymbol(symbol) is { } view)
            {
                stock.Status = StatusLetter(view.Status);
                stock.Restricted = view.Traits.HasFlag(ListingTraits.Restricted);
            }
        }

        if (saved is not null)
        {
            writer.Sequence = saved.ReadUInt32();
            executions = saved.ReadUInt64();
            second = saved.ReadInt64();
            sessionEnd = saved.ReadInt64() is var end and not Never ? end : null;
        }
        else if (Array.Exists(stocks, stock => stock is not null))
        {
            At(exchange.Now);
            foreach (var order in exchange.Symbols.SelectMany(exchange.DisplayedBook))
            {
                Added(order);
            }
        }
    }

    /// <summary>Call it after <see cref="Flush"/>.</summary>
    public void Save(BinaryWriter to)
    {
        to.Write(writer.Sequence);
        to.Write(executions);
        to.Write(second);
        to.Write(sessionEnd ?? Never);
    }

    public void SaveExecutions(BinaryWriter to)
    {
        foreach (var stock in exchange.Symbols.Select(Find).OfType<Stock>())
        {
            stock.Executions.Save(to);
        }
    }

    /// <summary>
    /// Call it after <see cref="Attach"/>, with the exchange as it was at <see cref="SaveExecutions"/>.
    /// </summary>
    public void LoadExecutions(BinaryReader from)
    {
        foreach (var stock in exchange.Symbols.Select(Find).OfType<Stock>())
        {
            stock.Executions.Load(from);
        }
    }

    /// <summary>Ends the session if the exchange has passed its roll, and sends what is written. Call it between commands.</summary>
    public void Flush()
    {
        if (exchange.Now.UnixNanoseconds >= sessionEnd)
        {
            EndSession(sessionEnd.Value);
        }

        writer.Flush();
    }

    public override void Added(in DisplayedOrder order)
    {
        if (Begin(order.SymbolIndex, order.Time) is { } stock)
        {
            writer.Add(IdOf(order), order.IsBuy, (uint)order.Shares, stock.Symbol, order.Price);
        }
    }

    public override void Reduced(in DisplayedOrder order, int shares)
    {
        if (Begin(order.SymbolIndex, order.Time) is not null)
        {
            writer.Reduce(IdOf(order), (uint)shares);
        }
    }

    public override void Moved(in DisplayedOrder order)
    {
        if (Begin(order.SymbolIndex, order.Time) is not null)
        {
            writer.Modify(IdOf(order), (uint)order.Shares, order.Price);
        }
    }

    public override void Deleted(in DisplayedOrder order)
    {
        if (Begin(order.SymbolIndex, order.Time) is not null)
        {
            writer.Delete(IdOf(order));
        }
    }

    public override void Traded(in Trade trade, int symbolIndex, in DisplayedOrder? buy, in DisplayedOrder? sell)
    {
        if (Begin(symbolIndex, trade.Time) is not { } stock)
        {
            return;
        }

        var (shares, execution) = ((uint)trade.Quantity, ++executions + (trade.Auction is null ? PitchIds.Continuous : PitchIds.Auction));
        stock.Executions.Add(trade.TradeId, execution);
        if (!buy.HasValue && !sell.HasValue)
        {
            writer.Trade(PitchIds.Throwaway(executions), shares, stock.Symbol, trade.Price, execution);
            return;
        }

        ref readonly var order = ref Nullable.GetValueRefOrDefaultRef(in buy.HasValue ? ref buy : ref sell);
        if (trade.Auction is null && trade.Price == order.Price)
        {
            writer.Executed(IdOf(order), shares, execution);
            return;
        }

        writer.ExecutedAtPrice(IdOf(order), shares, (uint)order.Shares, execution, trade.Price);
        if (buy.HasValue && sell is { } other)
        {
            writer.Reduce(IdOf(other), shares);
        }
    }

    private static ulong IdOf(in DisplayedOrder order) => PitchIds.Order(order.SymbolIndex, order.Number);

    private static char StatusLetter(TradingStatus status) => status switch
    {
        TradingStatus.Halted => 'H',
        TradingStatus.QuoteOnly => 'Q',
        TradingStatus.Closed => Stock.Suspended,
        _ => 'T',
    };

    private Stock? Find(string symbol)
    {
        if (exchange.KeyOf(symbol) is not { IsOption: false, Index: var index })
        {
            return null;
        }

        if (index >= stocks.Length)
        {
            Array.Resize(ref stocks, 2 * (index + 1));
        }

        return stocks[index] ??= new(PitchSymbol.Of(symbol));
    }

    /// <summary>Gets ready for a message about a symbol, unless it is not on the feed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Stock? Begin(int symbolIndex, MarketTime time) => Begin((uint)symbolIndex < (uint)stocks.Length ? stocks[symbolIndex] : null, time);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Stock? Begin(Stock? stock, MarketTime time)
    {
        if (stock is not null && time.UnixNanoseconds != instant)
        {
            At(time);
        }

        return stock;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void At(MarketTime time)
    {
        writer.Flush();
        if (time.UnixNanoseconds >= secondEnd)
        {
            LeaveSecond(time);
        }

        Time = time;
        instant = time.UnixNanoseconds;
        writer.Nanoseconds = (uint)(time.UnixNanoseconds - second);
    }

    private void LeaveSecond(MarketTime time)
    {
        // The roll's own cancellations are stamped with the session's end, and belong to it.
        if (time.UnixNanoseconds > sessionEnd)
        {
            EndSession(sessionEnd.Value);
        }

        if (sessionEnd is null)
        {
            BeginSession(time);
        }

        Stamp(time);
        secondEnd = Math.Min(second + MarketTime.NanosecondsPerSecond, sessionEnd!.Value + 1);
    }

    private void Stamp(MarketTime time)
    {
        var (seconds, nanoseconds) = Math.DivRem(time.NanosecondOfDay, MarketTime.NanosecondsPerSecond);
        Time = time;
        writer.Nanoseconds = (uint)nanoseconds;
        if (second != time.UnixNanoseconds - nanoseconds)
        {
            second = time.UnixNanoseconds - nanoseconds;
            writer.Time((uint)seconds);
        }
    }

    private void BeginSession(MarketTime time)
    {
        writer.Sequence = 1;
        executions = 0;
        second = Never;
        sessionEnd = calendar.EndOfDay(calendar.TradingDayOf(time)).UnixNanoseconds;
        Stamp(time);
        writer.UnitClear();
        foreach (var stock in stocks)
        {
            stock?.Executions.Clear();
            if (stock is { Status: not Stock.Suspended } or { Restricted: true })
            {
                stock.WriteStatus(writer);
            }
        }
    }

    private void EndSession(long end)
    {
        if (instant != end)
        {
            writer.Flush();
        }

        Stamp(new(end));
        writer.EndOfSession();
        writer.Flush();
        sessionEnd = null;
        instant = Never;
        secondEnd = Never;
    }

    private sealed class Stock(PitchSymbol symbol)
    {
        /// <summary>What readers assume of a symbol when a session begins.</summary>
        public const char Suspended = 'S';

        public PitchSymbol Symbol => symbol;

        public char Status { get; set; } = Suspended;

        public bool Restricted { get; set; }

        public ExecutionIds Executions { get; } = new();

        public void WriteStatus(PitchWriter writer) => writer.TradingStatus(symbol, Status, Restricted);
    }

    private sealed class Sink(PitchEncoder encoder) : AuctionMessages
    {
        public override void On(in StatusChanged e)
        {
            if (Begin(e.Symbol, e.Time) is { } stock)
            {
                stock.Status = StatusLetter(e.Status);
                stock.WriteStatus(encoder.writer);
            }
        }

        public override void On(in ShortSaleNotice e)
        {
            if (Begin(e.Symbol, e.Time) is { } stock)
            {
                stock.Restricted = e.Restricted;
                stock.WriteStatus(encoder.writer);
            }
        }

        /// <summary>
        /// The feed has no message for a delisting, so the symbol is left suspended, and later sessions say nothing
        /// of it.
        /// </summary>
        public override void On(in CorporateAction e)
        {
            if (e.What != CorporateActionKind.Delist || encoder.Find(e.Symbol) is not { } stock)
            {
                return;
            }

            if (stock.Status != Stock.Suspended || stock.Restricted)
            {
                encoder.Begin(stock, e.Time);
                stock.Status = Stock.Suspended;
                stock.Restricted = false;
                stock.WriteStatus(encoder.writer);
            }

            encoder.stocks[encoder.exchange.KeyOf(e.Symbol)!.Value.Index] = null;
        }

        public override void On(in RouteFilled e)
        {
            if (Begin(e.Symbol, e.Time) is { } stock)
            {
                var count = ++encoder.executions;
                encoder.writer.Trade(PitchIds.Throwaway(count), (uint)e.Quantity, stock.Symbol, e.Price, PitchIds.Routed + count);
            }
        }

        /// <summary>Each bust has two of these, and is sent once.</summary>
        public override void On(in FillBusted e)
        {
            if (e.Side == Side.Buy && Begin(e.Symbol, e.Time)?.Executions.Find(e.TradeId) is { } execution)
            {
                encoder.writer.TradeBreak(execution);
            }
        }

        public override void On(in AuctionUpdate e)
        {
            Begin(e.Symbol, e.Time);
            encoder.writer.AuctionUpdate(e);
        }

        protected override void Summary(MarketTime time, string symbol, AuctionKind auction, Price price, long shares)
        {
            Begin(symbol, time);
            encoder.writer.AuctionSummary(symbol, auction, price, shares);
        }

        private Stock? Begin(string symbol, MarketTime time) => encoder.Begin(encoder.Find(symbol), time);
    }
}
