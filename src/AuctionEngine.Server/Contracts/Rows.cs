using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace AuctionEngine.Server.Contracts;

/// <summary>Turns commands into the rows of a script, and back. A row's field is named as its action.</summary>
internal static class Rows
{
    private static readonly Dictionary<CommandAction, FieldDescriptor> FieldsByAction = Actions.All
        .Where(description => description.Action != CommandAction.Advance)
        .ToDictionary(
            description => description.Action,
            description => V1.Row.Descriptor.FindFieldByName(description.Action.Word()));

    private static readonly Dictionary<int, CommandAction> ActionsByNumber =
        FieldsByAction.ToDictionary(pair => pair.Value.FieldNumber, pair => pair.Key);

    public static V1.Row Of(CommandAction action, IMessage request)
    {
        var row = new V1.Row();
        FieldsByAction[action].Accessor.SetValue(row, request);
        return row;
    }

    public static CommandAction ActionOf(V1.Row row) => ActionsByNumber.TryGetValue(
        (int)row.CommandCase, out var action)
        ? action
        : throw Fields.Invalid("command", "one of the actions");

    public static CommandRequest Read(V1.Row row)
    {
        var action = ActionOf(row);
        var request = action switch
        {
            CommandAction.New => RequestReader.Read(row.New),
            CommandAction.Cancel => RequestReader.Read(row.Cancel),
            CommandAction.Modify => RequestReader.Read(row.Modify),
            _ => RequestReader.Read(action, (IMessage)FieldsByAction[action].Accessor.GetValue(row)),
        };
        return request.DryRun ? throw Fields.Invalid("dry_run", "false, since a script has no dry runs") : request;
    }
}
