using AuctionEngine.Engine;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Sequencing;
using Grpc.Core;

namespace AuctionEngine.Server.Services;

/// <summary>Finds the desk today's trades, and the corporate actions that wait.</summary>
internal sealed class DeskSearches(Sequencer sequencer, CommandIntake intake)
{
    /// <summary>A page's token is a symbol's index, and in this many bits below it a place within the symbol.</summary>
    private const int PlaceBits = 36;

    public async Task<V1.TradePage> TradesAsync(V1.ListTradesRequest request, CancellationToken cancellation)
    {
        var search = Read(request);
        var size = Paging.Size(request.PageSize);
        var (index, tradeId) = PlaceOf(request.PageToken);
        intake.RequireOwn(request.Symbol);
        if (search.Symbol is { } symbol && !await sequencer.QueryAsync(state => state.View.KeyOf(symbol) is not null))
        {
            throw new RpcException(new Status(StatusCode.NotFound, $"{symbol} is not listed."));
        }

        var found = new List<TradeView>();
        TradePlace? next = new(index, tradeId);
        while (next is { } place && found.Count < size)
        {
            cancellation.ThrowIfCancellationRequested();
            next = await sequencer.QueryAsync(state => search.Continue(state.Exchange, place, found, size));
        }

        return new()
        {
            Trades = { found.Select(ToWire) },
            NextPageToken = next is { } rest ? TokenOf(rest.ListingIndex, rest.TradeId) : "",
        };
    }

    public Task<V1.WaitingActionPage> WaitingActionsAsync(V1.ListWaitingActionsRequest request)
    {
        var size = Paging.Size(request.PageSize);
        var (index, skip) = PlaceOf(request.PageToken);
        return sequencer.QueryAsync(state => WaitingActions(state.Exchange, index, skip, size), atNow: true);
    }

    private static V1.WaitingActionPage WaitingActions(Exchange exchange, int fromIndex, long skip, int size)
    {
        var page = new V1.WaitingActionPage();
        foreach (var listing in exchange.ListingsFrom(fromIndex).Where(listing => listing.WaitingActions is not null))
        {
            var symbol = exchange.FindSymbol(listing.Symbol)!;
            for (var place = symbol.Index == fromIndex ? skip : 0; place < symbol.WaitingActions.Count; place++)
            {
                if (page.Actions.Count == size)
                {
                    page.NextPageToken = TokenOf(symbol.Index, place);
                    return page;
                }

                var action = symbol.WaitingActions[(int)place];
                page.Actions.Add(new V1.WaitingAction
                {
                    Symbol = symbol.Symbol,
                    What = action.What.ToWire(),
                    EffectiveTime = symbol.DayEnd.ToWire(),
                }
                    .With(action.Ratio?.ToString(), (m, ratio) => m.Ratio = ratio)
                    .With(action.Amount, (m, amount) => m.Amount = amount));
            }
        }

        return page;
    }

    private static TradeSearch Read(V1.ListTradesRequest request) => new()
    {
        Symbol = request.Symbol.Length > 0 ? Fields.Symbol(request.Symbol) : null,
        Member = request.HasMember ? Fields.Text(request.Member, "member") : null,
        OrderId = request.HasId ? Fields.Id(request.Id).ToString() : null,
        TradeId = request.HasTradeId ? request.TradeId : null,
        From = request.FromTime is { } from ? TimeFields.Instant(from, "from_time") : null,
        To = request.ToTime is { } to ? TimeFields.Instant(to, "to_time") : null,
        MinPrice = request.HasMinPrice ? Fields.Price(request.MinPrice, "min_price") : (Price?)null,
        MaxPrice = request.HasMaxPrice ? Fields.Price(request.MaxPrice, "max_price") : (Price?)null,
        IsBroken = request.HasBroken ? request.Broken : null,
    };

    private static V1.DeskTrade ToWire(TradeView trade) => new()
    {
        Time = trade.Time.ToWire(),
        Symbol = trade.Symbol,
        TradeId = trade.TradeId,
        Price = trade.Price.ToString(),
        Qty = trade.Shares,
        BuyId = trade.Buyer?.Id ?? "",
        BuyMember = trade.Buyer?.Member ?? "",
        SellId = trade.Seller?.Id ?? "",
        SellMember = trade.Seller?.Member ?? "",
        Auction = trade.Auction?.ToWire() ?? default,
        Broken = trade.IsBroken,
    };

    private static string TokenOf(int index, long place) => Paging.Token(((long)index << PlaceBits) | place);

    private static (int Index, long Place) PlaceOf(string token)
    {
        var both = Paging.Place(token);
        return ((int)(both >> PlaceBits), both & ((1L << PlaceBits) - 1));
    }
}
