using System.CommandLine;
using System.Reactive.Linq;
using AuctionEngine.Client;
using static AuctionEngine.Cli.ResultWriter;

namespace AuctionEngine.Cli;

internal static class OrderVerb
{
    private const string NewExample = "order new ZVZZT buy 300 10.05 --type loc --id b1";

    public static Verb Create(Terminal terminal)
    {
        var connection = new Connection(terminal);
        return connection.AddTo(new Verb("order", "Enter, change and follow a member's orders on a server.", NewExample, "order list")
        {
            New().Build(connection, ShowConsequencesAsync),
            new CommandVerb(CommandAction.Cancel, "Cancel an order, or some of its shares.", "order cancel ZVZZT b1", "order cancel ZVZZT b1 --qty 100").Symbol().Id()
                .Takes(CommandFields.Qty, "The shares to take off, if not all; the rest keep their place")
                .Member().Build(connection),
            new CommandVerb(CommandAction.Modify, "Change an order's open shares or its limit.", "order modify ZVZZT b1 --qty 200").Symbol().Id()
                .Takes(CommandFields.Qty, "The open shares wanted")
                .Takes(CommandFields.Price, "The new limit")
                .Takes([CommandFields.ExpectedQty])
                .Member().Build(connection, ShowConsequencesAsync),
            new CommandVerb(CommandAction.CancelAll, "Cancel all the member's orders that are not locked.", "order cancel-all '*'")
                .Symbol("The symbol, or '*' for all")
                .Takes(CommandFields.Side, "Only buys, or only sells")
                .Member().Build(connection),
            List(connection),
            Reports(connection),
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
        .Takes("--type", FieldText.Placeholder(CommandFields.Type), "The type, if not limit or market; rho is short for --tif rho", SetType)
        .Takes("--id", "ID", "The order's id (by default a random one)", CommandVerb.Sets(CommandFields.Id))
        .Member()
        .Takes(CommandFields.OrderTerms.Except([CommandFields.Side, CommandFields.Type]));

    private static Command SetType(Command command, string text) =>
        CommandVerb.Sets(text.Equals("rho", StringComparison.OrdinalIgnoreCase) ? CommandFields.Tif : CommandFields.Type)(command, text);

    private static CommandVerb Permission(CommandAction action, string description) => new CommandVerb(action, description, $"order {action.Word()} FIRM --member MAKER")
        .Needs(CommandFields.Counterparty, "The member that sends Directed Orders")
        .Member();

    /// <summary>Writes what else happened to the member's orders as the command arrived: fills, a slide, a cancel of the rest.</summary>
    private static async Task ShowConsequencesAsync(ServerCall call, V1.Answer answer)
    {
        if (answer.LastReportSeq > answer.FirstReportSeq)
        {
            await call.Client.Of((int)answer.Partition).Reports(answer.Report.Member, new() { FromSeq = answer.FirstReportSeq + 1 })
                .TakeUntil(report => report.Seq == answer.LastReportSeq)
                .ForEachAsync(call.Results.Report, call.Cancellation);
            call.Results.Flush();
        }
    }

    private static Option<string?> MemberOption() => new("--member") { HelpName = "M", Description = "The member, on a server with no accounts" };

    private static Verb List(Connection connection)
    {
        var (symbol, member) = (new Argument<string?>("SYMBOL") { Description = "Only this symbol", Arity = ArgumentArity.ZeroOrOne }, MemberOption());
        return connection.Calls(new("list", "Show the member's open orders, with their working prices.", "order list ZVZZT") { symbol, member }, async call =>
        {
            var request = new V1.ListOrdersRequest { Symbol = call.Parsed.GetValue(symbol)?.ToUpperInvariant() ?? "", Member = call.Parsed.GetValue(member) ?? "" };
            var orders = await call.ListAsync<V1.OpenOrder>(
                async (client, token) =>
                {
                    var page = await client.Orders.ListOrdersAsync(new(request) { PageToken = token }, cancellationToken: call.Cancellation);
                    return (page.Orders, page.NextPageToken);
                },
                request.Symbol);
            call.Results.Table(
                orders,
                "No open orders.",
                ("symbol", false, order => order.Symbol),
                ("id", false, order => order.Id),
                ("side", false, order => Word(order.Side)),
                ("type", false, order => Word(order.Type)),
                ("tif", false, order => Word(order.Tif)),
                ("open", true, order => order.OpenQty),
                ("limit", true, order => order.Price),
                ("working", true, order => order.WorkingPrice),
                ("book", false, order => Word(order.Book)),
                ("", false, order => string.Join(' ', [.. order.Flags, .. order.Locked ? ["locked"] : Array.Empty<string>(), order.HasImprovePrice ? $"improve_price={order.ImprovePrice}" : ""])));
        });
    }

    private static Verb Reports(Connection connection)
    {
        var (member, from) = (MemberOption(), Connection.From());
        return connection.Calls(new("reports", "Follow the member's fills and other reports.", "order reports --from 1") { member, from }, call =>
            call.Client.ReportBatches(call.Parsed.GetValue(member) ?? "", new StreamOptions { FromSeq = call.Parsed.GetValue(from) }).ForEachAsync(
                batch =>
                {
                    batch.Reports.ToList().ForEach(call.Results.Report);
                    call.Results.EndBatch();
                },
                call.Cancellation));
    }
}
