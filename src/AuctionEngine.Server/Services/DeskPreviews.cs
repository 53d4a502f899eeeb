using AuctionEngine.Auctions;
using AuctionEngine.Pricing;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Sequencing;
using Grpc.Core;

namespace AuctionEngine.Server.Services;

/// <summary>Answers the desk's previews of an auction, with or without a supposed order.</summary>
internal sealed class DeskPreviews(Sequencer sequencer, CommandIntake intake)
{
    private const int DefaultDepth = 10;
    private const int MaxDepth = 5_000;

    public async Task<V1.AuctionPreview> PreviewAsync(V1.PreviewRequest request)
    {
        var symbol = Fields.Symbol(request.Symbol);
        AuctionKind? kind = request.Auction == default ? null : Fields.Choice(request.Auction.ToCore(), "auction");
        var depth = request.Depth switch
        {
            0 => DefaultDepth,
            <= MaxDepth => (int)request.Depth,
            _ => throw Fields.Invalid("depth", $"at most {MaxDepth}"),
        };
        var order = OrderOf(request);
        intake.RequireOwn(symbol);
        var (view, look) = await sequencer.QueryAsync(
            state => (state.Exchange.FindSymbol(symbol), LookAt(state.Exchange, symbol, kind, depth, order)),
            atNow: true);
        if (view is null)
        {
            throw new RpcException(new Status(StatusCode.NotFound, $"{symbol} is not listed."));
        }

        if (look is not { Refusal: null })
        {
            var why = look?.Refusal?.Message
                ?? $"{symbol} has no {(kind is { } named ? named.Word() + " " : "")}auction to come.";
            throw new RpcException(new Status(StatusCode.FailedPrecondition, why));
        }

        var preview = DeskViews.Preview(look.Supposed?.Auction ?? look.Auction, view);
        if (look.Supposed is { } supposed)
        {
            preview.Supposed = new V1.SupposedOrder { Filled = supposed.Filled, SharesWithout = look.Auction.Shares }
                .With(supposed.WorkingPrice, (message, price) => message.WorkingPrice = price)
                .With(look.Auction.Price, (message, price) => message.PriceWithout = price);
        }

        return preview;
    }

    private static Command? OrderOf(V1.PreviewRequest request)
    {
        if (request is { Side: 0, Qty: 0, Type: 0, Price: "" })
        {
            return null;
        }

        return new()
        {
            Action = CommandAction.New,
            Side = Fields.Choice(request.Side.ToCore(), "side"),
            Type = Fields.Choice(request.Type.ToCore(), "type"),
            Quantity = request.Qty,
            Price = request.Price.Length == 0 ? null : Fields.Price(request.Price, "price"),
        };
    }

    private static Look? LookAt(Exchange exchange, string symbol, AuctionKind? kind, int depth, Command? supposed)
    {
        // An on-open or on-close order says which auction is meant.
        var isHalted = exchange.FindListing(symbol)?.Halt is not null;
        kind ??= isHalted && supposed?.Type.IsOnOpen() == true ? null : supposed?.Type.Auction();
        if (exchange.Preview(symbol, kind, rowsEachSide: depth) is not { } auction)
        {
            return null;
        }

        if (supposed is not { } order)
        {
            return new(auction);
        }

        var listing = exchange.FindListing(symbol)!;
        return SupposedOrder.Check(listing, auction.Auction, order) is { } refusal
            ? new(auction, Refusal: refusal)
            : new(auction, SupposedOrder.Of(listing, auction.Auction, order, depth));
    }

    private sealed record Look(AuctionAnalysis Auction, SupposedOrder? Supposed = null, Refusal? Refusal = null);
}
