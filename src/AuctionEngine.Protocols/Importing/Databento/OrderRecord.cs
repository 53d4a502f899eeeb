namespace AuctionEngine.Protocols.Importing;

/// <summary>What every record of Databento's starts with.</summary>
/// <param name="Time">Its <c>ts_event</c>.</param>
/// <param name="Publisher">Which feed of which venue it is from.</param>
/// <param name="Symbol">Null if the stock is left out.</param>
internal readonly record struct RecordHeader(ulong Time, int Publisher, VenueSymbol? Symbol);

/// <summary>A record of the MBO schema. Its price is in billionths of a dollar.</summary>
internal readonly record struct OrderRecord(
    char Action, char Side, ulong Order, long Price, long Size, int Flags, long Sequence);
