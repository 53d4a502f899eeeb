using AuctionEngine.Listings;

namespace AuctionEngine.Scenarios.Profit;

/// <summary>A second exchange, which gets every command of the real one but those about one member's orders.</summary>
internal sealed class MarketWithout : EventRelay
{
    private readonly Exchange real;
    private readonly Exchange without;
    private readonly string member;
    private readonly ClosingPrices closes = new();

    public MarketWithout(Exchange real, string member)
    {
        this.real = real;
        this.member = member;
        without = new(this, real.Rulebook, real.Seed);
    }

    public ClosingPrices ClosesSoFar()
    {
        without.AdvanceTo(real.Now);
        return closes;
    }

    /// <summary>Follows a command that the real exchange is about to apply.</summary>
    public void Follow(in Command command)
    {
        if (command.Action == CommandAction.Bust)
        {
            without.AdvanceTo(command.Time);
            BustSameTrade(command);
        }
        else if (command.Action != CommandAction.New || command.Member != member)
        {
            // With no order of the member's here, its cancels and modifies are rejected and change nothing.
            without.Apply(command);
        }
    }

    protected override void OnEvent<TEvent>(in TEvent e) => closes.Hear(without, e);

    private static (MarketTime Time, string Buyer, string Seller) Describe(Listing listing, long tradeId)
    {
        var parties = listing.Sales.Trades.PartiesOf(tradeId);
        return (listing.Sales.Trades.RunOf(tradeId).Time, NameOf(parties.BuyEntry), NameOf(parties.SellEntry));

        string NameOf(int entry) =>
            $"{listing.Context.Members[listing.Ids[entry].Member]}\n{listing.Ids.Text(entry, listing.Ids[entry].Length)}";
    }

    /// <summary>
    /// Trades are numbered otherwise here, so the one to break is found by its time and its two orders.
    /// </summary>
    private void BustSameTrade(in Command bust)
    {
        if (real.FindListing(bust.Symbol) is not { } source || without.FindListing(bust.Symbol) is not { } listing)
        {
            return;
        }

        var realId = Desk.Corrections.StandingTrade(source, bust.Id);
        if (realId == TradeLog.NoTrade)
        {
            return;
        }

        var wanted = Describe(source, realId);
        var trades = listing.Sales.Trades;
        for (var id = trades.FirstId; id < trades.NextId; id++)
        {
            if (trades.Stands(id) && trades.RunOf(id).Time == wanted.Time && Describe(listing, id) == wanted)
            {
                without.Apply(bust with { Id = FormattableString.Invariant($"{id}") });
                return;
            }
        }
    }
}
