using System.Runtime.CompilerServices;

namespace AuctionEngine.Scenarios;

// Writes the fields that an event's description gives, which docs/events.md lists.
public abstract partial class EventWriter
{
    /// <summary>Writes a trade as the public is told of it, with no field for an order or a member.</summary>
    internal void WritePublic(in Trade trade)
    {
        Begin(EventKind.Trade, trade.Time, trade.Symbol);
        var fields = new FieldWriter(this, EventField.None);
        fields.Number(EventField.TradeId, trade.TradeId);
        fields.Price(EventField.Price, trade.Price);
        fields.Number(EventField.Qty, trade.Quantity);
        fields.Word(EventField.Auction, trade.Auction, Edition.First);
        End();
    }

    /// <summary>Writes an event's line, with no value for the word <paramref name="blank"/>.</summary>
    private void Write<T>(in T e, EventField blank = EventField.None)
        where T : struct, IEvent<T>
    {
        Begin(e.Kind, e.Time, e.Symbol);
        var fields = new FieldWriter(this, blank);
        T.Visit(e, ref fields);
        End();
    }

    private readonly struct FieldWriter(EventWriter line, EventField blank) : IFieldVisitor
    {
        public string Name(EventField field, string value) => Text(field, value)!;

        public string Wording(EventField field, string value) => Text(field, value)!;

        public bool Flag(EventField field, bool value) => Flag(field, (bool?)value).GetValueOrDefault();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public OrderId Id(EventField field, OrderId value)
        {
            if (Opens(field, !value.IsEmpty))
            {
                line.WriteText(value.Utf8);
            }

            return value;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public string? Text(EventField field, string? value, int since = Edition.First)
        {
            if (Opens(field, value is not null))
            {
                line.WriteText(value!);
            }

            return value;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long Number(EventField field, long value)
        {
            if (Opens(field, hasValue: true))
            {
                line.Output.Write(value);
            }

            return value;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long? Number(EventField field, long? value, int since)
        {
            if (Opens(field, value.HasValue))
            {
                line.Output.Write(value.GetValueOrDefault());
            }

            return value;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Price Price(EventField field, Price value)
        {
            if (Opens(field, hasValue: true))
            {
                line.Output.Write(value);
            }

            return value;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Price? Price(EventField field, Price? value, int since)
        {
            if (Opens(field, value.HasValue))
            {
                line.Output.Write(value.GetValueOrDefault());
            }

            return value;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool? Flag(EventField field, bool? value, int since = Edition.First)
        {
            if (Opens(field, value.HasValue))
            {
                line.Output.Write(value.GetValueOrDefault() ? "true"u8 : "false"u8);
            }

            return value;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public MarketTime? Time(EventField field, MarketTime? value, int since)
        {
            if (Opens(field, value.HasValue))
            {
                line.WriteTime(value.GetValueOrDefault());
            }

            return value;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TimeSpan Length(EventField field, TimeSpan value)
        {
            if (Opens(field, hasValue: true))
            {
                line.Output.WriteSeconds(value);
            }

            return value;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Word<T>(EventField field, T value)
            where T : struct, Enum
        {
            if (Opens(field, hasValue: field != blank))
            {
                line.WriteWord(Utf8Words<T>.Of(value));
            }

            return value;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T? Word<T>(EventField field, T? value, int since)
            where T : struct, Enum
        {
            if (Opens(field, value.HasValue))
            {
                line.WriteWord(Utf8Words<T>.Of(value.GetValueOrDefault()));
            }

            return value;
        }

        /// <summary>Starts a field that has a column, and says whether its value is to be written.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private bool Opens(EventField field, bool hasValue) => field != EventField.None && line.Has(field, hasValue);
    }
}
