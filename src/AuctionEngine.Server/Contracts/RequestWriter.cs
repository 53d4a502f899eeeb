using System.Globalization;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace AuctionEngine.Server.Contracts;

/// <summary>Turns commands into requests, and finds the method that takes each.</summary>
internal static class RequestWriter
{
    /// <summary>The service that each kind of sender calls. Its role is checked at that service.</summary>
    public static readonly (Senders Sender, ServiceDescriptor Service)[] Services =
    [
        (Senders.Desk, V1.ListingDesk.Descriptor),
        (Senders.Member, V1.OrderEntry.Descriptor),
        (Senders.MarketData, V1.MarketData.Descriptor),
    ];

    /// <summary>
    /// The method for an action, in the first of <see cref="Services"/> whose callers may send it, or in that of
    /// one sender.
    /// </summary>
    public static MethodDescriptor MethodOf(CommandAction action, Senders? sender = null) => Services
        .First(entry => sender is null ? action.Describe().IsSentBy(entry.Sender) : entry.Sender == sender)
        .Service.FindMethodByName(MethodName(action));

    public static string MethodName(CommandAction action) => action == CommandAction.New ? "Submit" : action.ToString();

    public static IMessage Write(in CommandRequest request)
    {
        var type = MethodOf(request.Command.Action).InputType;
        return Fill(type, request) ?? type.Parser.ParseFrom(ByteString.Empty);
    }

    /// <summary>A message with the request's fields, or nothing if it has none of them.</summary>
    private static IMessage? Fill(MessageDescriptor type, in CommandRequest request)
    {
        IMessage? message = null;
        foreach (var field in type.Fields.InDeclarationOrder())
        {
            if (ValueOf(request, field) is { } value)
            {
                message ??= type.Parser.ParseFrom(ByteString.Empty);
                field.Accessor.SetValue(message, value);
            }
        }

        return message;
    }

    private static object? ValueOf(in CommandRequest request, FieldDescriptor field) => field.Name switch
    {
        "request_id" => request.RequestId,
        "dry_run" => request.DryRun,

        // No trade has the number 0, so an id that is no number is rejected as unknown, as it is in a file.
        "trade_id" => long.TryParse(
            request.Command.Id.Utf8, NumberStyles.None, CultureInfo.InvariantCulture, out var id)
            ? id
            : 0L,
        _ when field.FieldType == FieldType.Message => Fill(field.MessageType, request),
        _ => ValueOf(request.Command, field),
    };

    private static object? ValueOf(in Command command, FieldDescriptor wire)
    {
        var field = CommandFields.Find(wire.Name)
            ?? throw new ArgumentException($"No command has the field {wire.FullName}.", nameof(wire));
        var value = field.Get(command);
        return field.Form switch
        {
            _ when !value.IsGiven => null,
            FieldForm.Symbol or FieldForm.Id or FieldForm.Name or FieldForm.Note => value.Text,
            FieldForm.Shares => value.Number,
            FieldForm.Percent or FieldForm.Level => (int)value.Number,
            FieldForm.Ratio => SplitRatio.Unpack(value.Number).ToString(),
            FieldForm.Price => value.Price.ToString(),
            FieldForm.Seconds => new TimeSpan(value.Number).TotalSeconds,
            FieldForm.Word => Enum.ToObject(wire.EnumType.ClrType, value.Number + 1),
            FieldForm.Flag => true,
            _ => throw new NotSupportedException($"No request holds a value of the form {field.Form}."),
        };
    }
}
