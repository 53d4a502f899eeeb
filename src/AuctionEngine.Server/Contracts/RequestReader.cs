using System.Globalization;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace AuctionEngine.Server.Contracts;

/// <summary>A command as a caller sent it, its form checked.</summary>
internal readonly record struct CommandRequest(Command Command, string RequestId, bool DryRun = false);

/// <summary>Turns requests into commands.</summary>
internal static class RequestReader
{
    public static CommandRequest Read(V1.OrderCommand order) => order.CommandCase switch
    {
        V1.OrderCommand.CommandOneofCase.Submit => Read(order.Submit),
        V1.OrderCommand.CommandOneofCase.Cancel => Read(order.Cancel),
        V1.OrderCommand.CommandOneofCase.Modify => Read(order.Modify),
        _ => throw Fields.Invalid("command", "one of submit, cancel, modify"),
    };

    public static CommandRequest Read(V1.MarketDataCommand data) => data.CommandCase switch
    {
        V1.MarketDataCommand.CommandOneofCase.Quote => Read(CommandAction.Quote, data.Quote),
        V1.MarketDataCommand.CommandOneofCase.Tape => Read(CommandAction.Tape, data.Tape),
        V1.MarketDataCommand.CommandOneofCase.RouteResult => Read(CommandAction.RouteResult, data.RouteResult),
        _ => throw Fields.Invalid("command", "one of quote, tape, route_result"),
    };

    public static CommandRequest Read(V1.SubmitRequest order) => new(
        new()
        {
            Action = CommandAction.New,
            Symbol = Fields.Symbol(order.Symbol),
            Id = Fields.Id(order.Id),
            Member = Fields.Text(order.Member, "member"),
            Side = Fields.Choice(order.Side.ToCore(), "side"),
            Type = order.Type != default ? Fields.Choice(order.Type.ToCore(), "type") : order.HasPrice ? OrderType.Limit : OrderType.Market,
            TimeInForce = order.Tif != default ? Fields.Choice(order.Tif.ToCore(), "tif") : TimeInForce.Day,
            Quantity = Fields.Shares(order.Qty),
            Price = order.HasPrice ? Fields.Price(order.Price, "price") : (Price?)null,
            Display = order.HasDisplay ? Fields.Shares(order.Display, "display") : null,
            Instructions = (order.NoSlide ? OrderInstructions.NoSlide : 0) | (order.PostOnly ? OrderInstructions.PostOnly : 0)
                | (order.HasPartialPost ? OrderInstructions.PartialPost : 0) | (order.Iso ? OrderInstructions.Iso : 0) | (order.Route ? OrderInstructions.Route : 0),
            PartialPostPercent = order.PartialPost is >= 0 and <= 100 ? order.PartialPost : throw Fields.Invalid("partial_post", "a percentage from 0 to 100"),
            ImprovePrice = order.HasImprovePrice ? Fields.Price(order.ImprovePrice, "improve_price") : (Price?)null,
            DirectedTo = order.DirectedTo.Length > 0 ? Fields.Text(order.DirectedTo, "directed_to") : null,
            Capacity = order.Capacity != default ? Fields.Choice(order.Capacity.ToCore(), "capacity") : null,
        },
        Fields.Text(order.RequestId, "request_id"));

    public static CommandRequest Read(V1.CancelRequest cancel) => new(
        Command.Cancel(default, Fields.Symbol(cancel.Symbol), Fields.Id(cancel.Id)) with { Member = Fields.Text(cancel.Member, "member") },
        Fields.Text(cancel.RequestId, "request_id"));

    public static CommandRequest Read(V1.ModifyRequest modify) => new(
        new()
        {
            Action = CommandAction.Modify,
            Symbol = Fields.Symbol(modify.Symbol),
            Id = Fields.Id(modify.Id),
            Member = Fields.Text(modify.Member, "member"),
            Quantity = modify.HasQty ? Fields.Shares(modify.Qty) : null,
            Price = modify.HasPrice ? Fields.Price(modify.Price, "price") : (Price?)null,
        },
        Fields.Text(modify.RequestId, "request_id"));

    /// <summary>Reads any request but an order's. A field means the same in all of them, so they are read by name.</summary>
    public static CommandRequest Read(CommandAction action, IMessage message)
    {
        var request = new CommandRequest(new() { Action = action }, "");
        foreach (var field in message.Descriptor.Fields.InDeclarationOrder().Where(field => !field.HasPresence || field.Accessor.HasValue(message)))
        {
            var value = field.Accessor.GetValue(message);
            request = field.Name switch
            {
                "request_id" => request with { RequestId = Fields.Text((string)value, field.Name) },
                "dry_run" => request with { DryRun = (bool)value },
                _ => request with { Command = With(request.Command, field, value) },
            };
        }

        return request.Command is { Action: CommandAction.List, Symbol.Length: > Names.MaxStockLength } listing && !listing.Traits.HasFlag(ListingTraits.Option)
            ? throw Fields.Invalid("symbol", Names.SymbolRule)
            : request;
    }

    private static Command With(in Command command, FieldDescriptor field, object value) => (field.Name, value) switch
    {
        ("symbol", string symbol) => command with { Symbol = StandsForAll(command.Action, symbol) ? symbol : Fields.Symbol(symbol) },
        ("id", string id) => command with { Id = Fields.Id(id) },
        ("trade_id", long id) => command with { Id = id.ToString(CultureInfo.InvariantCulture) },
        ("member", string member) => command with { Member = Fields.Text(member, field.Name) },
        ("counterparty", string member) => command with { Counterparty = member.Length > 0 ? Fields.Text(member, field.Name) : null },
        ("qty", long quantity) => command with { Quantity = Fields.Shares(quantity) },

        // As in a file, it is the exchange that says whether the action needs one.
        ("price", "") or ("auction", V1.Auction.Unspecified) => command,
        ("price", string price) => command with { Price = Fields.Price(price, field.Name) },
        ("bid", string price) => command with { Bid = Fields.Price(price, field.Name) },
        ("ask", string price) => command with { Ask = Fields.Price(price, field.Name) },
        ("seconds", double seconds) => command with { Duration = Fields.Seconds(seconds) },
        ("auction", V1.Auction auction) => command with { Auction = Fields.Choice(auction.ToCore(), field.Name) },
        ("note", string note) => command with { Note = note.Length > 0 ? Fields.Note(note) : null },
        (_, bool isSet) when Vocabulary.TryParse(field.Name, out ListingTraits trait) => command with { Traits = command.Traits | (isSet ? trait : 0) },
        _ => throw new ArgumentException($"No command has the field {field.FullName}.", nameof(field)),
    };

    private static bool StandsForAll(CommandAction action, string symbol) =>
        symbol == Command.AllSymbols ? Command.MayBeForAllSymbols(action) : (action, symbol) is (CommandAction.Register, "");
}
