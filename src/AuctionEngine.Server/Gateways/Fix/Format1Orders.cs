using System.Globalization;
using AuctionEngine.Protocols.Fix;
using AuctionEngine.Server.Sequencing;
using Tags = QuickFix.Fields.Tags;

namespace AuctionEngine.Server.Gateways;

/// <summary>Works out what release 1's snapshots do not hold of a session's orders.</summary>
internal static class Format1Orders
{
    public static void Complete(MemberLedger ledger, ExchangeState state)
    {
        var sent = SentFills(ledger).ToLookup(report => report.OrderId);
        var stored = (state.Reports.Find(ledger.Key.Member)?.Fills()
            ?? []).ToLookup(fill => (fill.Symbol, Id: fill.Id.ToString()));
        foreach (var order in ledger.Orders)
        {
            if (state.View.FindOrder(order.Symbol, ledger.Key.Member, order.FirstId) is { } view)
            {
                order.Handling = FixHandling.Of(view);
            }

            // Both logs have the order's fills in the same order, but either may have lost its oldest.
            var pairs = stored[(order.Symbol, order.FirstId)].Reverse().Zip(sent[order.OrderId].Reverse());
            foreach (var (fill, report) in pairs.Reverse())
            {
                order.Remember(new(fill.TradeId, report.ExecId, report.ExecType));
            }
        }
    }

    private static IEnumerable<(string OrderId, long ExecId, char ExecType)> SentFills(MemberLedger ledger)
    {
        for (var place = ledger.Log.First; place <= ledger.Log.Last; place++)
        {
            var report = ledger.Log.Read(place, 0)[0];
            if (FixBody.Field(report.Span, FixDialect.Liquidity) is not ("" or "X"))
            {
                var execId = long.Parse(FixBody.Field(report.Span, Tags.ExecID), CultureInfo.InvariantCulture);
                yield return (FixBody.Field(report.Span, Tags.OrderID), execId, FixBody.Field(
                    report.Span, Tags.ExecType)[0]);
            }
        }
    }
}
