using System.Reactive.Linq;

namespace AuctionEngine.Cli;

internal static class OrderVerb
{
    private const string NewExample = "order new ZVZZT buy 300 10.05 --type loc --id b1";
    private const string BlockHelp =
        "The kill switch: cancel the member's orders that are not locked, and refuse its new ones until the desk unblocks it.";

    public static Verb Create(Terminal terminal)
    {
        var connection = new Connection(terminal);
        return connection.AddTo(new Verb("order", "Enter, change and follow a member's orders on a server.", NewExample, "order list")
        {
            New().Build(connection, ShowConsequencesAsync),
            new CommandVerb(
                CommandAction.Cancel,
                "Cancel an order, or some of its shares.",
                "order cancel ZVZZT b1",
                "order cancel ZVZZT b1 --qty 100").Symbol().Id()
                .Takes(CommandFields.Qty, "The shares to take off, if not all; the rest keep their place")
                .Member().Build(connection),
            new CommandVerb(CommandAction.Modify, "Change an order's open shares or its limit.", "order modify ZVZZT b1 --qty 200").Symbol().Id()
                .Takes(CommandFields.Qty, "The open shares wanted")
                .Takes(CommandFields.Price, "The new limit")
                .Takes([CommandFields.ExpectedQty])
                .Member().Build(connection, ShowConsequencesAsync),
            new CommandVerb(
                CommandAction.CancelAll, "Cancel all the member's orders that are not locked.", "order cancel-all '*'")
                .Symbol("The symbol, or '*' for all")
                .Takes(CommandFields.Side, "Only buys, or only sells")
                .Member().Build(connection, ShowConsequencesAsync),
            new CommandVerb(CommandAction.Block, BlockHelp, "order block") { Sender = Senders.Member }
                .Member()
                .Then(command => command with { KeepLocked = true })
                .Build(connection, ShowConsequencesAsync),
            OrderQueries.List(connection),
            OrderQueries.State(connection),
            OrderQueries.Fills(connection),
            OrderQueries.Reports(connection),
            Permission(CommandAction.Permit, "As a market maker, let a member direct orders to you.").Build(connection),
            Permission(CommandAction.Revoke, "As a market maker, withdraw that permission.").Build(connection),
        });
    }

    private static CommandVerb New() => new CommandVerb(CommandAction.New, "Enter an order.", NewExample, "order new ZVZZT short 100 10.10 --display 0 --post-only")
        .Symbol()
        .Needs(CommandFields.Side, FieldText.Placeholder(CommandFields.Side))
        .Needs(CommandFields.Qty, "The shares")
        .Needs(CommandFields.Price, "The limit; without one it is a market order", optional: true)
        .Then(command => command with { Type = command.Price is null ? OrderType.Market : OrderType.Limit })
        .Takes(
            "--type",
            FieldText.Placeholder(CommandFields.Type),
            "The type, if not limit or market; rho is short for --tif rho",
            SetType)
        .Takes("--id", "ID", "The order's id (by default a random one)", CommandVerb.Sets(CommandFields.Id))
        .Member()
        .Takes(CommandFields.OrderTerms.Except([CommandFields.Side, CommandFields.Type]));

    private static Command SetType(Command command, string text) =>
        CommandVerb.Sets(
            text.Equals("rho", StringComparison.OrdinalIgnoreCase)
                ? CommandFields.Tif
                : CommandFields.Type)(command, text);

    private static CommandVerb Permission(CommandAction action, string description) => new CommandVerb(action, description, $"order {action.Word()} FIRM --member MAKER")
        .Needs(CommandFields.Counterparty, "The member that sends Directed Orders")
        .Member();

    /// <summary>Writes what else happened to the member's orders as the command arrived: fills, a slide, a cancel of the rest.</summary>
    private static async Task ShowConsequencesAsync(ServerCall call, V1.Answer answer)
    {
        // A mass cancel's answer has no report of its own.
        var first = answer.FirstReportSeq + (answer.Report is null ? 0u : 1u);
        if (answer.FirstReportSeq > 0 && first <= answer.LastReportSeq)
        {
            var member = answer.Report?.Member ?? call.Parsed.GetValue<string?>("--member") ?? "";
            await call.Client.Of((int)answer.Partition).Reports(member, new() { FromSeq = first })
                .TakeUntil(report => report.Seq == answer.LastReportSeq)
                .ForEachAsync(call.Results.Report, call.Cancellation);
            call.Results.Flush();
        }
    }
}
