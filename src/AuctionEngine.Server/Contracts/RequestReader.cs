using System.Globalization;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace AuctionEngine.Server.Contracts;

/// <summary>A command as a caller sent it, its form checked.</summary>
internal readonly record struct CommandRequest(Command Command, string RequestId, bool DryRun = false);

/// <summary>Turns requests into commands.</summary>
internal static class RequestReader
{
    /// <summary>
    /// What a plain order leaves unset. Its own fields are read by name, for speed, and these by their
    /// descriptions.
    /// </summary>
    private static readonly (FieldDescriptor Field, Func<V1.SubmitRequest, bool> IsSet)[] RarerOrderFields =
    [
        .. V1.SubmitRequest.Descriptor.Fields.InDeclarationOrder()
            .Where(field => field.Name is not ("request_id" or "symbol" or "id" or "member" or "side" or "type" or "tif" or "qty" or "price"))
            .Select(field => (field, FieldPresence.Test<V1.SubmitRequest>(field))),
    ];

    public static CommandRequest Read(V1.OrderCommand order) => order.CommandCase switch
    {
        V1.OrderCommand.CommandOneofCase.Submit => Read(order.Submit),
        V1.OrderCommand.CommandOneofCase.Cancel => Read(order.Cancel),
        V1.OrderCommand.CommandOneofCase.Modify => Read(order.Modify),
        V1.OrderCommand.CommandOneofCase.CancelAll => Read(CommandAction.CancelAll, order.CancelAll),
        _ => throw Fields.Invalid("command", "one of submit, cancel, modify, cancel_all"),
    };

    public static CommandRequest Read(V1.MarketDataCommand data) => data.CommandCase switch
    {
        V1.MarketDataCommand.CommandOneofCase.Quote => Read(CommandAction.Quote, data.Quote),
        V1.MarketDataCommand.CommandOneofCase.Tape => Read(CommandAction.Tape, data.Tape),
        V1.MarketDataCommand.CommandOneofCase.RouteResult => Read(CommandAction.RouteResult, data.RouteResult),
        _ => throw Fields.Invalid("command", "one of quote, tape, route_result"),
    };

    public static CommandRequest Read(V1.SubmitRequest order)
    {
        var command = new Command
        {
            Action = CommandAction.New,
            Symbol = Fields.Symbol(order.Symbol),
            Id = Fields.Id(order.Id),
            Member = Fields.Text(order.Member, "member"),
            Side = Fields.Choice(order.Side.ToCore(), "side"),
            Type = order.Type != default ? Fields.Choice(order.Type.ToCore(), "type") : ImpliedType(order),
            TimeInForce = order.Tif != default ? Fields.Choice(order.Tif.ToCore(), "tif") : TimeInForce.Day,
            Quantity = Fields.Shares(order.Qty),
            Price = order.HasPrice ? Fields.Price(order.Price, "price") : (Price?)null,
        };
        foreach (var (field, isSet) in RarerOrderFields)
        {
            if (isSet(order))
            {
                command = With(command, field, field.Accessor.GetValue(order));
            }
        }

        return new(command, Fields.Text(order.RequestId, "request_id"));
    }

    public static CommandRequest Read(V1.CancelRequest cancel) => cancel.Terms is not null ? Read(
        CommandAction.Cancel, cancel) : new(
        new()
        {
            Action = CommandAction.Cancel,
            Symbol = Fields.Symbol(cancel.Symbol),
            Id = Fields.Id(cancel.Id),
            Member = Fields.Text(cancel.Member, "member"),
            Quantity = cancel.HasQty ? Fields.Shares(cancel.Qty) : null,
            Price = cancel.HasPrice ? Fields.Price(cancel.Price, "price") : (Price?)null,
        },
        Fields.Text(cancel.RequestId, "request_id"));

    public static CommandRequest Read(V1.ModifyRequest modify) => modify.Terms is not null ? Read(
        CommandAction.Modify, modify) : new(
        new()
        {
            Action = CommandAction.Modify,
            Symbol = Fields.Symbol(modify.Symbol),
            Id = Fields.Id(modify.Id),
            Member = Fields.Text(modify.Member, "member"),
            Quantity = modify.HasQty ? Fields.Shares(modify.Qty) : null,
            Price = modify.HasPrice ? Fields.Price(modify.Price, "price") : (Price?)null,
            ExpectedQuantity = modify.HasExpectedQty ? Fields.Shares(modify.ExpectedQty, "expected_qty") : null,
        },
        Fields.Text(modify.RequestId, "request_id"));

    /// <summary>
    /// Reads any request but a new order's. A field means the same in all of them, so they are read by name.
    /// </summary>
    public static CommandRequest Read(CommandAction action, IMessage message)
    {
        var request = Read(new CommandRequest(new() { Action = action }, ""), message);
        return request.Command is { Action: CommandAction.List, Symbol.Length: > Names.MaxStockLength } listing && !listing.Traits.HasFlag(ListingTraits.Option)
            ? throw Fields.Invalid("symbol", Names.SymbolRule)
            : request;
    }

    private static CommandRequest Read(CommandRequest request, IMessage message)
    {
        foreach (var field in message.Descriptor.Fields.InDeclarationOrder())
        {
            if (field.HasPresence && !field.Accessor.HasValue(message))
            {
                continue;
            }

            request = (field.Name, field.Accessor.GetValue(message)) switch
            {
                ("request_id", string id) => request with { RequestId = Fields.Text(id, field.Name) },
                ("dry_run", bool dryRun) => request with { DryRun = dryRun },
                ("trade_id", long id) =>
                    request with { Command = request.Command with { Id = id.ToString(CultureInfo.InvariantCulture) } },
                (_, IMessage terms) => Read(request, terms),
                (_, var value) => request with { Command = With(request.Command, field, value) },
            };
        }

        return request;
    }

    private static OrderType ImpliedType(V1.SubmitRequest order) => order.HasPrice ? OrderType.Limit : OrderType.Market;

    private static Command With(in Command command, FieldDescriptor wire, object value)
    {
        var field = CommandFields.Find(wire.Name)
            ?? throw new ArgumentException($"No command has the field {wire.FullName}.", nameof(wire));
        return ValueOf(command.Action.Describe(), field, value) is { IsGiven: true } given
            ? field.Set(command, given)
            : command;
    }

    private static FieldValue ValueOf(
        ActionDescription action, CommandField field, object value) => (field.Form, value) switch
        {
            (FieldForm.Symbol, string symbol) => Fields.Symbol(symbol, action),
            (FieldForm.Id, string id) => Fields.Id(id).ToString(),
            (FieldForm.Name or FieldForm.Note, "") => default,
            (FieldForm.Name, string name) => Fields.Text(name, field.Name),
            (FieldForm.Note, string note) => Fields.Note(note),
            (FieldForm.Shares, long shares) => Fields.Shares(shares, field.Name),
            (FieldForm.Ratio, string ratio) =>
                (SplitRatio.TryParse(ratio) ?? throw Fields.Invalid(field.Name, SplitRatio.Rule)).Packed,
            (FieldForm.Level, int level) => Fields.Level(level),
            (FieldForm.Percent, int percent) => Fields.Percent(percent, field.Name),

            // As in a file, it is the exchange that says whether the action needs one.
            (FieldForm.Price, "") when field == CommandFields.Price && !action.Takes(CommandFields.Type) => default,
            (FieldForm.Price, string price) => Fields.Price(price, field.Name).Units,
            (FieldForm.Seconds, double seconds) => Fields.Seconds(seconds).Ticks,
            (FieldForm.Word, Enum choice) => Fields.Choice((int)(object)choice, field),
            (FieldForm.Flag, bool isSet) => isSet,
            _ => throw new ArgumentException($"A request's {field} cannot be a {value.GetType().Name}.", nameof(value)),
        };
}
