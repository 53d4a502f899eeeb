using Google.Protobuf.WellKnownTypes;

namespace AuctionEngine.Server.Contracts;

/// <summary>Times and optional values as the protos carry them.</summary>
internal static class WireValues
{
    public static Timestamp ToWire(this MarketTime time)
    {
        var (seconds, nanoseconds) = Math.DivRem(time.UnixNanoseconds, MarketTime.NanosecondsPerSecond);
        return new() { Seconds = seconds, Nanos = (int)nanoseconds };
    }

    public static MarketTime ToCore(this Timestamp time) => MarketTime.FromUnixNanoseconds(checked((time.Seconds * MarketTime.NanosecondsPerSecond) + time.Nanos));

    /// <summary>The price in an optional field, which reads as empty while it is unset.</summary>
    public static Price? OptionalPrice(string text) => text.Length == 0 ? null : Price.Parse(text);

    /// <summary>Sets an optional field only if there is a value, since the generated setters take no null.</summary>
    public static T With<T>(this T message, string? text, Action<T, string> set)
    {
        if (text is not null)
        {
            set(message, text);
        }

        return message;
    }

    /// <inheritdoc cref="With{T}(T, string, Action{T, string})"/>
    public static T With<T>(this T message, Price? price, Action<T, string> set) => message.With(price?.ToString(), set);

    /// <inheritdoc cref="With{T}(T, string, Action{T, string})"/>
    public static T With<T>(this T message, long? number, Action<T, long> set)
    {
        if (number is { } value)
        {
            set(message, value);
        }

        return message;
    }
}
