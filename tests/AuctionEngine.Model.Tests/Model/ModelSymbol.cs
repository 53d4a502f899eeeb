namespace AuctionEngine.Model.Tests;

/// <summary>
/// One symbol of the second engine. This file has section 1 of the rules, and each of the others a
/// later section.
/// </summary>
internal sealed partial class ModelSymbol
{
    private const decimal LowestPrice = 0.0001m;
    private const decimal HighestPrice = 999_999.99m;

    private readonly ModelExchange exchange;
    private readonly bool penny;
    private readonly bool tier1;
    private readonly List<ModelOrder> orders = [];
    private readonly HashSet<(string Member, OrderId Id)> usedIds = [];
    private readonly List<Print> prints = [];
    private readonly Dictionary<AuctionKind, decimal> officials = [];
    private decimal previousClose;
    private decimal? awayBid;
    private decimal? awayOffer;
    private long stamps;
    private long tradeIds;

    public ModelSymbol(ModelExchange exchange, Command listing)
    {
        this.exchange = exchange;
        Name = listing.Symbol;
        IsOption = listing.Traits.HasFlag(ListingTraits.Option);
        penny = listing.Traits.HasFlag(ListingTraits.Penny);
        tier1 = listing.Traits.HasFlag(ListingTraits.Tier1);
        previousClose = issuePrice = listing.Price!.Value.Dollars;
        awaitsIpo = listing.Traits.HasFlag(ListingTraits.Ipo);
        shortSaleBase = awaitsIpo || IsOption ? null : previousClose;
        halt = awaitsIpo ? new(HaltReason.Ipo, null, Now, 0) : null;
        StartDay();
        hour = HourByTheClock();
        PublishStatus(bandReference: previousClose);
        if (listing.Traits.HasFlag(ListingTraits.Restricted))
        {
            carried = true;
            PublishRestriction(ShortSaleReason.Carried);
        }

        Settle();
    }

    public string Name { get; }

    public bool IsOption { get; }

    private Rulebook Rules => exchange.Rules;

    private MarketTime Now => exchange.Now;

    private decimal? Zbb => In(Place.Continuous).Where(order => order.Buys && order.Shown > 0).Max(order => order.DisplayPrice);

    private decimal? Zbo => In(Place.Continuous).Where(order => !order.Buys && order.Shown > 0).Min(order => order.DisplayPrice);

    private decimal? Nbb => new[] { Zbb, awayBid }.Max();

    private decimal? Nbo => new[] { Zbo, awayOffer }.Min();

    public RejectReason? Run(Command command)
    {
        var reason = command.Action switch
        {
            CommandAction.New or CommandAction.Modify when exchange.IsBlocked(command.Member) => RejectReason.Blocked,
            CommandAction.New => Enter(command),
            CommandAction.Cancel or CommandAction.ForceCancel => Cancel(command),
            CommandAction.Modify => Modify(command),
            CommandAction.RouteResult => Return(command),
            CommandAction.Quote => Quote(command),
            CommandAction.Tape => Tape(command),
            CommandAction.CancelAll => MassCancel(command),
            CommandAction.Split or CommandAction.Dividend or CommandAction.Delist => Announce(command),
            CommandAction.WithdrawActions => WithdrawActions(),
            _ => Desk(command),
        };
        if (reason is null)
        {
            Settle();
        }

        return reason;
    }

    /// <summary>A stock's nearest tick, halves up, within the prices of rule 1.1.</summary>
    public static decimal NearestTick(decimal price)
    {
        var tick = price < 1 ? 0.0001m : 0.01m;
        return Math.Clamp(RoundDown(price + (tick / 2), tick), LowestPrice, HighestPrice);
    }

    private static decimal RoundDown(decimal price, decimal step) => Math.Floor(price / step) * step;

    private static bool InRange(decimal? price) => price is >= LowestPrice and <= HighestPrice;

    /// <summary>The tick, or an option series' minimum price variation.</summary>
    private decimal Step(decimal price) =>
        !IsOption ? (price < 1 ? 0.0001m : 0.01m)
        : penny ? (price < 3 ? 0.01m : 0.05m)
        : price < 3 ? 0.05m : 0.10m;

    private decimal StepAtOrBelow(decimal price) => RoundDown(price, Step(price));

    private decimal StepAtOrAbove(decimal price) => -RoundDown(-price, Step(price));

    private decimal StepBelow(decimal price) => StepAtOrBelow(price - 0.0001m);

    private decimal StepAbove(decimal price) => StepAtOrAbove(price + 0.0001m);

    private bool OnStep(decimal? price) => InRange(price) && price == StepAtOrBelow(price!.Value);

    private IEnumerable<ModelOrder> In(Place place) => orders.Where(order => order.Place == place);

    private List<ModelOrder> ByTime(Func<ModelOrder, bool> which) => [.. orders.Where(which).OrderBy(order => order.Stamp)];

    private void Stamp(ModelOrder order) => order.Stamp = ++stamps;

    private void Emit(IExchangeEvent e) => exchange.Events.Add(e);

    private RejectReason? Quote(Command command)
    {
        if (new[] { command.Bid, command.Ask }.Any(price => price is not null && !OnStep(price.Value.Dollars)))
        {
            return RejectReason.InvalidPrice;
        }

        (awayBid, awayOffer) = (command.Bid?.Dollars, command.Ask?.Dollars);
        return null;
    }

    private RejectReason? Tape(Command command)
    {
        if (!InRange(command.Price?.Dollars))
        {
            return RejectReason.InvalidPrice;
        }

        var regular = Now >= MarketTime.At(day, Rules.Open) && Now < exchange.Calendar.Afternoon(day, Rules.Close);
        prints.Add(new(Now, command.Price!.Value.Dollars, null, regular, regular || Rules.TapeAlwaysCounts));
        Sample(command.Price.Value.Dollars);
        if (Rules.TapeAlwaysCounts && halt is not null)
        {
            halt = halt with { MovedTo = command.Price.Value.Dollars };
            issuePrice = command.Price.Value.Dollars;
        }

        return null;
    }

    /// <summary>Rule 1.7.</summary>
    private decimal LastSale() => LastSale(Now, prints);

    /// <summary>The last sale as of the halt, after every correction since (rules 4.10 and 16.3).</summary>
    private decimal LastSaleAtHalt() => halt!.MovedTo ?? LastSale(halt.Time, prints.Take(halt.Prints));

    private decimal LastSale(MarketTime time, IEnumerable<Print> known)
    {
        var eligible = known.Where(print => print.IsLastSale && !print.Busted).ToList();
        return eligible.FindLast(print => print.TradeId is not null && time <= print.Time + Rules.OwnLastSaleAge)?.Price ?? eligible.LastOrDefault()?.Price ?? previousClose;
    }

    private void Trade(Lot buy, Lot sell, decimal price, long shares, AuctionKind? auction, Side? aggressor)
    {
        foreach (var (order, _, tier, _) in new[] { buy, sell })
        {
            order.Open -= shares;
            order.Shown = tier == Tier.Reserve ? order.Shown : Math.Max(0, order.Shown - shares);
        }

        orders.RemoveAll(order => order.Open == 0);
        var regular = hour == TradingStatus.Regular || auction == AuctionKind.Open;
        prints.Add(new(Now, price, ++tradeIds, regular, regular || auction is not null)
        {
            Parties = (buy.Order.Entry, sell.Order.Entry, shares),
        });
        Emit(new Trade
        {
            Time = Now,
            Symbol = Name,
            TradeId = tradeIds,
            Price = price,
            Quantity = shares,
            BuyId = buy.Order.Entry.Id,
            SellId = sell.Order.Entry.Id,
            BuyMember = buy.Order.Entry.Member,
            SellMember = sell.Order.Entry.Member,
            Auction = auction,
            Aggressor = aggressor,
            Directed = buy.Tier == Tier.Improved || sell.Tier == Tier.Improved,
            BuyOpenQuantity = buy.Order.Open,
            SellOpenQuantity = sell.Order.Open,
        });
    }

    /// <summary>One of today's trades. Only ours have an id.</summary>
    private sealed record Print(MarketTime Time, decimal Price, long? TradeId, bool Regular, bool IsLastSale)
    {
        public bool Busted { get; set; }

        /// <summary>The buyer's order and the seller's, and the shares, if it is our own trade.</summary>
        public (Command Buy, Command Sell, long Shares) Parties { get; init; }

        public bool Forgotten { get; set; }
    }
}
