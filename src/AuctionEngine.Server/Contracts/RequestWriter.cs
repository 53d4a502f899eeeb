using System.Globalization;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace AuctionEngine.Server.Contracts;

/// <summary>Turns commands into requests, and finds the method that takes each.</summary>
internal static class RequestWriter
{
    private static readonly Dictionary<string, MethodDescriptor> Methods =
        new[] { V1.OrderEntry.Descriptor, V1.ListingDesk.Descriptor, V1.MarketData.Descriptor }.SelectMany(service => service.Methods).ToDictionary(method => method.Name);

    public static MethodDescriptor MethodOf(CommandAction action) => Methods[action == CommandAction.New ? "Submit" : action.ToString()];

    public static IMessage Write(in CommandRequest request)
    {
        var type = MethodOf(request.Command.Action).InputType;
        var message = type.Parser.ParseFrom(ByteString.Empty);
        foreach (var field in type.Fields.InDeclarationOrder())
        {
            if (ValueOf(request, field.Name) is { } value)
            {
                field.Accessor.SetValue(message, value);
            }
        }

        return message;
    }

    private static object? ValueOf(in CommandRequest request, string field)
    {
        var command = request.Command;
        return field switch
        {
            "request_id" => request.RequestId,
            "dry_run" => request.DryRun,
            "symbol" => command.Symbol,
            "id" => command.Id.ToString(),
            // No trade has the number 0, so an id that is no number is rejected as unknown, as it is in a file.
            "trade_id" => long.TryParse(command.Id.Utf8, NumberStyles.None, CultureInfo.InvariantCulture, out var id) ? id : 0L,
            "member" => command.Member,
            "side" => command.Side.ToWire(),
            "type" => command.Type.ToWire(),
            "tif" => command.TimeInForce.ToWire(),
            "qty" => command.Quantity,
            "price" => command.Price?.ToString(),
            "display" => command.Display,
            "partial_post" => command.Instructions.HasFlag(OrderInstructions.PartialPost) ? command.PartialPostPercent : null,
            "improve_price" => command.ImprovePrice?.ToString(),
            "directed_to" => command.DirectedTo,
            "counterparty" => command.Counterparty,
            "capacity" => command.Capacity?.ToWire(),
            "bid" => command.Bid?.ToString(),
            "ask" => command.Ask?.ToString(),
            "seconds" => command.Duration?.TotalSeconds,
            "auction" => command.Auction?.ToWire(),
            "note" => command.Note,
            _ when Vocabulary.TryParse(field, out OrderInstructions flag) => command.Instructions.HasFlag(flag),
            _ when Vocabulary.TryParse(field, out ListingTraits trait) => command.Traits.HasFlag(trait),
            _ => throw new ArgumentException($"No command has the field {field}.", nameof(field)),
        };
    }
}
