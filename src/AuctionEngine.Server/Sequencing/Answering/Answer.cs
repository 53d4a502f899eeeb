using AuctionEngine.Journal;
using AuctionEngine.Server.Publishing;

namespace AuctionEngine.Server.Sequencing;

internal enum AnswerKind : byte
{
    /// <summary>The command is durable, and the exchange has accepted or rejected it.</summary>
    Applied,

    /// <summary>The request id was used before, and this is the answer that it got.</summary>
    Repeated,

    /// <summary>The order was not sequenced, because of <see cref="Request.MaxOpenOrders"/>.</summary>
    TooManyOpenOrders,

    /// <summary>The command was not sequenced, because there is no room to remember its request id.</summary>
    TooManyRequestIds,

    /// <summary>The command was not sequenced, because of <see cref="Request.SizeLimits"/>.</summary>
    TooLarge,

    /// <summary>The command was not sequenced, because of another that it was submitted with.</summary>
    LeftOut,
}

/// <summary>What became of a request.</summary>
/// <param name="Kind">Whether it was sequenced.</param>
/// <param name="Number">The command's place in the run, from 1.</param>
/// <param name="Time">Its stamp.</param>
/// <param name="Event">Its rejection, or else its own first event, if it has one.</param>
/// <param name="FirstReport">The number of the first report that it caused for its own member.</param>
/// <param name="ReportCount">How many such reports it caused.</param>
internal readonly record struct Answer(AnswerKind Kind, long Number, MarketTime Time, IExchangeEvent? Event, long FirstReport = 0, int ReportCount = 0)
{
    /// <summary>For a desk command for all symbols.</summary>
    public SymbolTally? Symbols { get; init; }

    /// <summary>What makes it <see cref="AnswerKind.TooLarge"/>, as a sentence.</summary>
    public string? Excess { get; init; }

    public static Answer Read(AnswerKind kind, ArraySegment<byte> stored, NameCache names)
    {
        var bytes = new ByteReader(stored, names);
        var (number, time, firstReport, reportCount) = (bytes.Number(), bytes.Time(), bytes.Number(), (int)bytes.Number());
        var e = bytes.AtEnd ? null : EventDecoder.Read(ref bytes);
        return new(kind, number, time, e, firstReport, reportCount) { Symbols = SymbolTally.Read(ref bytes) };
    }

    public static void Write(ByteWriter to, long number, MarketTime time, long firstReport, long reportCount, ReadOnlySpan<byte> encodedEvent)
    {
        to.Number(number);
        to.Time(time);
        to.Number(firstReport);
        to.Number(reportCount);
        to.Raw(encodedEvent);
    }
}
