using System.Runtime.CompilerServices;

namespace AuctionEngine.Journal;

/// <summary>
/// Writes events as release 1 did, to check the hashes in frames of format 1. Its bytes must never change.
/// </summary>
/// <remarks>
/// So it leaves out the kinds and fields that came later, and a sentence that is reworded must be turned back here.
/// </remarks>
internal sealed class Format1Encoder(ByteWriter to) : EventSink
{
    private const int MostReportFields = 16;

    public override void On(in OrderAccepted e)
    {
        var report = BeginReport(EventKind.Accepted, e.Time, e.Symbol, e.Id.Utf8, e.Member);
        report.Byte((byte)e.Side);
        report.Byte((byte)e.Type);
        report.Optional((long?)e.TimeInForce);
        report.Number(e.Quantity);
        report.Optional(e.Price?.Units);
        to.Length = report.Optional(e.WorkingPrice?.Units);
    }

    public override void On(in CommandRejected e)
    {
        Begin(EventKind.Rejected, e.Time, e.Symbol);
        to.Byte((byte)e.Action);
        to.Bytes(e.Id.Utf8);
        to.Text(e.Member);
        to.Byte((byte)e.Reason);
        to.Text(e.Message);
        to.Optional(e.Line);
    }

    public override void On(in OrderCancelled e)
    {
        var report = BeginReport(EventKind.Cancelled, e.Time, e.Symbol, e.Id.Utf8, e.Member);
        report.Number(e.Quantity);
        to.Length = report.Byte((byte)e.Reason);
    }

    public override void On(in OrderModified e)
    {
        var report = BeginReport(EventKind.Modified, e.Time, e.Symbol, e.Id.Utf8, e.Member);
        report.Number(e.Quantity);
        to.Length = report.Optional(e.Price?.Units);
    }

    public override void On(in OrderRepriced e)
    {
        var report = BeginReport(EventKind.Repriced, e.Time, e.Symbol, e.Id.Utf8, e.Member);
        report.Number(e.Price.Units);
        report.Optional(e.DisplayPrice?.Units);
        to.Length = report.Byte((byte)e.Reason);
    }

    public override void On(in Trade e)
    {
        On(Fill.Of(e, isBuy: true));
        On(Fill.Of(e, isBuy: false));
    }

    public void On(in Fill e)
    {
        var report = BeginReport(EventKind.Trade, e.Time, e.Symbol, e.Id.Utf8, e.Member);
        report.Flag(e.IsBuy);
        report.Number(e.TradeId);
        report.Number(e.Price.Units);
        report.Number(e.Quantity);
        report.Number(e.OpenQuantity);
        report.Optional((long?)e.Auction);
        report.Optional(e.Aggressor is { } arrived ? (arrived ? 1 : 0) : null);
        to.Length = report.Flag(e.Directed);
    }

    public override void On(in OrderRouted e)
    {
        var report = BeginReport(EventKind.Routed, e.Time, e.Symbol, e.Id.Utf8, e.Member);
        report.Byte((byte)e.Side);
        report.Number(e.Quantity);
        to.Length = report.Number(e.Price.Units);
    }

    public override void On(in RouteFilled e)
    {
        var report = BeginReport(EventKind.RouteFilled, e.Time, e.Symbol, e.Id.Utf8, e.Member);
        report.Number(e.Quantity);
        report.Number(e.Price.Units);
        to.Length = report.Number(e.OpenQuantity);
    }

    public override void On(in StatusChanged e)
    {
        Begin(EventKind.Status, e.Time, e.Symbol);
        to.Byte((byte)e.Status);
        to.Flag(e.Note is not null);
        to.Text(e.Note ?? "");
    }

    public override void On(in AuctionUpdate e)
    {
        Begin(EventKind.Update, e.Time, e.Symbol);
        to.Byte((byte)e.Auction);
        to.Number(e.ReferenceLow.Units);
        to.Number(e.ReferenceHigh.Units);
        to.Number(e.ReferencePrice.Units);
        to.Number(e.BuyShares);
        to.Number(e.SellShares);
        to.Optional(e.IndicativePrice?.Units);
        to.Optional(e.AuctionOnlyPrice?.Units);
        to.Optional(e.CollarLow?.Units);
        to.Optional(e.CollarHigh?.Units);
        to.Optional(e.ExpectedPrice?.Units);
        to.Number(e.ExpectedShares);
        to.Number(e.PairedShares);
        to.Number(e.ImbalanceShares);
        to.Optional((long?)e.ImbalanceSide);
        to.Optional(e.ExpectedImbalance);
        to.Optional(e.ScheduledTime?.UnixNanoseconds);
    }

    public override void On(in AuctionExtended e)
    {
        Begin(EventKind.Extended, e.Time, e.Symbol);
        to.Byte((byte)e.Auction);
        to.Byte((byte)e.Reason);
    }

    public override void On(in AuctionResult e)
    {
        Begin(EventKind.Auction, e.Time, e.Symbol);
        to.Byte((byte)e.Auction);
        to.Optional(e.Price?.Units);
        to.Number(e.Shares);
        to.Number(e.TieBreaker.Units);
        to.Optional(e.CollarLow?.Units);
        to.Optional(e.CollarHigh?.Units);
    }

    public override void On(in OfficialPrice e)
    {
        Begin(EventKind.Official, e.Time, e.Symbol);
        to.Byte((byte)e.Auction);
        to.Number(e.Price.Units);
        to.Byte((byte)e.Source);
    }

    public override void On(in ShortSaleNotice e)
    {
        Begin(EventKind.ShortSale, e.Time, e.Symbol);
        to.Flag(e.Restricted);
        to.Byte((byte)e.Reason);
    }

    public override void On(in ScheduleNotice e)
    {
        Begin(EventKind.Notice, e.Time, e.Symbol);
        to.Byte((byte)e.Auction);
        to.Byte((byte)e.Change);
        to.Optional(e.ScheduledTime?.UnixNanoseconds);
        to.Text(e.Message);
    }

    public override void On(in Correction e)
    {
        Begin(EventKind.Correction, e.Time, e.Symbol);
        to.Byte((byte)e.What);
        to.Optional(e.TradeId);
        to.Optional((long?)e.Auction);
        to.Number(e.Price.Units);
    }

    public override void On(in SurveillanceAlert e)
    {
        Begin(EventKind.Alert, e.Time, e.Symbol);
        to.Text(e.MarketMaker);
        to.Text(e.Member);
        to.Bytes(e.Id.Utf8);
        to.Bytes(e.MarketMakerId.Utf8);
        to.Number(e.LeadTime.Ticks);
    }

    public override void On(in EngineFault e)
    {
        Begin(EventKind.Fault, e.Time, e.Symbol);
        to.Text(e.Message);
    }

    private void Begin(EventKind kind, MarketTime time, string symbol) => to.Length = Open(kind, time, symbol, characters: 0).Length;

    /// <summary>Begins an event about an order. These are most of all events, so room is made once for all their fields.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ByteCursor BeginReport(EventKind kind, MarketTime time, string symbol, ReadOnlySpan<byte> id, string member)
    {
        var report = Open(kind, time, symbol, id.Length + member.Length);
        report.Bytes(id);
        report.Text(member);
        return report;
    }

    /// <summary>Writes what every event begins with, and leaves room for a report's fields and some more characters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ByteCursor Open(EventKind kind, MarketTime time, string symbol, int characters)
    {
        var cursor = to.Open(MostReportFields, symbol.Length + characters);
        cursor.Byte((byte)kind);
        cursor.Time(time);
        cursor.Text(symbol);
        return cursor;
    }
}
