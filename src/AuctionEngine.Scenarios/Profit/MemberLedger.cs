using AuctionEngine.Auctions;

namespace AuctionEngine.Scenarios.Profit;

/// <summary>Follows one member through an exchange's commands and events, and keeps none of them.</summary>
internal sealed class MemberLedger(Exchange exchange, string member)
{
    private readonly Dictionary<string, Holding> holdings = [];
    private readonly Dictionary<(string Symbol, AuctionKind Auction), Price> publishedReferences = [];
    private readonly ClosingPrices closes = new();
    private readonly MarketWithout without = new(exchange, member);
    private Price referenceAtEntry;

    public string Member => member;

    /// <summary>Looks at a command whose time has come, just before the exchange applies it.</summary>
    public void Before(in Command command)
    {
        without.Follow(command);
        if (command.Action == CommandAction.New && command.Member == member)
        {
            referenceAtEntry = ReferenceFor(command);
        }
    }

    /// <summary>Takes note of an event, while the exchange is sending it.</summary>
    public void Hear<TEvent>(in TEvent e)
        where TEvent : struct, IExchangeEvent
    {
        closes.Hear(exchange, e);
        switch (e)
        {
            case OrderAccepted order when order.Member == member:
                Begin(e.Symbol).Accept(order, referenceAtEntry);
                break;
            case OrderModified order when order.Member == member:
                Begin(e.Symbol).Modify(order.Id, order.Quantity);
                break;
            case Trade trade:
                HearTrade(trade);
                break;
            case RouteFilled fill when fill.Member == member:
                Begin(e.Symbol).Fill(fill.Id, fill.Quantity, fill.Price, fill.OpenQuantity);
                break;
            case FillBusted fill when fill.Member == member:
                Begin(e.Symbol).Bust(fill);
                break;
            case CorporateAction action when IsActive(e.Symbol):
                Begin(e.Symbol).Apply(action);
                break;
            case AuctionUpdate update:
                publishedReferences[(e.Symbol, update.Auction)] = update.ReferencePrice;
                break;
            case StatusChanged status:
                HearStatus(status);
                break;
            case OfficialPrice or Correction when IsActive(e.Symbol):
                Begin(e.Symbol);
                break;
        }
    }

    public ProfitReport Report()
    {
        foreach (var (symbol, holding) in holdings)
        {
            // A day that is not over is valued at the last sale so far.
            if (exchange.FindListing(symbol) is { } listing && holding.HasBegun(listing.Session.Day.Date))
            {
                Begin(symbol);
            }
        }

        var closesWithout = without.ClosesSoFar();
        return new(member, holdings.Values.SelectMany(holding => holding.Figures(closes, closesWithout)));
    }

    private void HearTrade(Trade trade)
    {
        if (trade.BuyMember == member)
        {
            Begin(trade.Symbol).Fill(trade.BuyId, trade.Quantity, trade.Price, trade.BuyOpenQuantity);
        }

        if (trade.SellMember == member)
        {
            Begin(trade.Symbol).Fill(trade.SellId, trade.Quantity, trade.Price, trade.SellOpenQuantity);
        }
    }

    private void HearStatus(StatusChanged status)
    {
        // Each auction is followed by a change of status, and its figures are then stale.
        foreach (var auction in Enum.GetValues<AuctionKind>())
        {
            publishedReferences.Remove((status.Symbol, auction));
        }

        // The status that ends a day already belongs to the next, which may never be played.
        if (IsActive(status.Symbol) && exchange.TradingDayOf(status.Symbol) == status.Time.Date)
        {
            Begin(status.Symbol);
        }
    }

    /// <summary>
    /// The feed's reference price for the order's auction, or with none the middle of the Reference Price Range.
    /// </summary>
    private Price ReferenceFor(in Command order)
    {
        if (exchange.FindListing(order.Symbol) is not { } listing)
        {
            return default;
        }

        var isForOpen = order.TimeInForce == TimeInForce.Rho && listing.Status == TradingStatus.PreOpening;
        var auction = order.Type.Auction() ?? listing.Halt?.Auction ?? (isForOpen ? AuctionKind.Open : null);
        auction = listing.AwaitsIpo && auction == AuctionKind.Open ? AuctionKind.Ipo : auction;
        if (auction is { } kind && publishedReferences.TryGetValue((order.Symbol, kind), out var published))
        {
            return published;
        }

        // Rule 3.3 passes over the other markets' quote while our books have no limit order, but a trader would not.
        return listing.TermsUnder(
            listing.Context.Policies, auction ?? AuctionKind.Close, withLimitOrder: true).TieBreaker;
    }

    private bool IsActive(string symbol) =>
        holdings.TryGetValue(symbol, out var holding) && holding.IsActiveOn(exchange.TradingDayOf(symbol));

    private Holding Begin(string symbol)
    {
        var holding = holdings.GetValueOrDefault(symbol) ?? (holdings[symbol] = new(symbol));
        holding.Begin(exchange.TradingDayOf(symbol), exchange.FindListing(symbol)!.LastSale().Price);
        return holding;
    }
}
