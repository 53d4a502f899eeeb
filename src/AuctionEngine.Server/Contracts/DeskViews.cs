using System.Globalization;
using AuctionEngine.Client;
using AuctionEngine.Engine;
using AuctionEngine.Pricing;
using AuctionEngine.Server.Publishing;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;

namespace AuctionEngine.Server.Contracts;

/// <summary>What only the desk is told.</summary>
internal static class DeskViews
{
    public static V1.AuctionPreview Preview(AuctionAnalysis auction, SymbolView symbol)
    {
        return new V1.AuctionPreview
        {
            Time = auction.Time.ToWire(),
            Symbol = symbol.Symbol,
            Status = symbol.Status.ToWire(),
            Auction = auction.Auction.ToWire(),
            ScheduledTime = ScheduledTime(auction.Auction, symbol)?.ToWire(),
            ExpectedShares = auction.Shares,
            ReferenceLow = auction.ReferenceRange.Low.ToString(),
            ReferenceHigh = auction.ReferenceRange.High.ToString(),
            TieBreaker = auction.TieBreaker.ToString(),
            MarketBuyShares = auction.MarketBuyShares,
            MarketSellShares = auction.MarketSellShares,
            UnfilledMarketShares = auction.UnfilledMarketShares,
            WouldExtend = auction.WouldExtend?.ToWire() ?? default,
            Depth =
            {
                auction.Depth.Select(row => new V1.DepthLevel
                {
                    Price = row.Price.ToString(),
                    BuyShares = row.BuyShares,
                    SellShares = row.SellShares,
                    MatchedShares = row.MatchedShares,
                }),
            },
        }
            .With(auction.Price, (m, price) => m.ExpectedPrice = price)
            .With(auction.IndicativePrice, (m, price) => m.IndicativePrice = price)
            .With(auction.Collar?.Low, (m, price) => m.CollarLow = price)
            .With(auction.Collar?.High, (m, price) => m.CollarHigh = price)
            .With(auction.ShortSaleFloor, (m, price) => m.ShortSaleFloor = price);
    }

    public static V1.DeskEntry? Action(DeskEntry entry)
    {
        if (entry.Command is not { } command)
        {
            return null;
        }

        var symbols = Reports.From(entry.Symbols);
        var rejection = entry.Event as CommandRejected?;
        return new()
        {
            Time = entry.Time.ToWire(),
            Caller = entry.Caller,
            Action = command.Action.ToWire(),
            Symbol = command.Symbol,
            Arguments = Arguments(command),
            Accepted = rejection is null || symbols is { Accepted: > 0 },
            Message = symbols?.Summary() ?? rejection?.Message ?? "",
            Symbols = symbols,
        };
    }

    public static V1.Alert? Alert(DeskEntry entry) => entry.Event switch
    {
        SurveillanceAlert alert => new()
        {
            Time = alert.Time.ToWire(),
            Symbol = alert.Symbol,
            Surveillance = new()
            {
                MarketMaker = alert.MarketMaker,
                MarketMakerId = alert.MarketMakerId.ToString(),
                Member = alert.Member,
                Id = alert.Id.ToString(),
                LeadTime = Duration.FromTimeSpan(alert.LeadTime),
            },
        },
        MemberStatusChanged change => new()
        {
            Time = change.Time.ToWire(),
            Symbol = change.Symbol,
            MemberStatus = new() { Member = change.Member, Blocked = change.Blocked },
        },
        EngineFault fault => new() { Time = fault.Time.ToWire(), Symbol = fault.Symbol, Fault = new() { Message = fault.Message } },
        _ => null,
    };

    private static MarketTime? ScheduledTime(AuctionKind auction, SymbolView symbol) => auction switch
    {
        _ when auction == symbol.NextAuction => symbol.ScheduledTime,
        AuctionKind.Open when !symbol.OpenSuspended => symbol.OpenTime,
        AuctionKind.Close when !symbol.CloseSuspended => symbol.CloseTime,
        _ => null,
    };

    /// <summary>The fields of the command that are given, as a scenario would word them.</summary>
    private static string Arguments(Command command) =>
        string.Join(' ', Arguments(RequestWriter.Write(new(command, ""))));

    private static IEnumerable<string> Arguments(IMessage request) => request.Descriptor.Fields.InDeclarationOrder()
        .Where(field => field.Name != "symbol" && (!field.HasPresence || field.Accessor.HasValue(request)))
        .SelectMany(field => field.Accessor.GetValue(request) switch
        {
            "" or false => [],
            true => [field.Name],
            IMessage terms => Arguments(terms),
            System.Enum choice when (int)(object)choice == 0 => [],
            System.Enum choice => [$"{field.Name}={Vocabulary.WordFor(choice.ToString())}"],
            var value => [string.Create(CultureInfo.InvariantCulture, $"{field.Name}={value}")],
        });
}
