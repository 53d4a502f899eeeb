using AuctionEngine.Protocols.Fix;
using AuctionEngine.Server.Sequencing;
using Microsoft.Extensions.Logging;
using QuickFix;
using QuickFix.Fields;

namespace AuctionEngine.Server.Gateways;

/// <summary>A member's connection. Each message becomes one entry in the journal, even one that we refuse, so that its answer has its place among the reports.</summary>
internal sealed class MemberLink(Connection connection, FixStore store, ExchangeServer server, string caller, ILogger logger) : FixLink(connection, store, server.Sequencer, logger)
{
    /// <summary>Refusals are journaled too, so a member past its rate is read more slowly.</summary>
    private static readonly TimeSpan Throttle = TimeSpan.FromMilliseconds(100);

    private readonly Queue<(FixRequest Request, Command Command, FixNote Note)> pending = [];
    private readonly Dictionary<string, bool> isOption = [];
    private readonly HashSet<string> named = [];
    private Task throttled = Task.CompletedTask;
    private bool isPastRate;

    protected override bool HasPending => pending.Count > 0;

    private MemberLedger Ledger => (MemberLedger)Store.Ledger;

    protected override void Receive(Message message)
    {
        if (message.Header.Text(Tags.MsgType) is MsgType.REJECT or MsgType.BUSINESS_MESSAGE_REJECT)
        {
            return;
        }

        var (request, command) = FixRequestReader.Read(message);
        if (server.Limiter.Admit(Ledger.Key.Member) is { } refusal)
        {
            (request, isPastRate) = (request with { Refusal = Refusal.State(refusal), CancelIfRefused = false }, true);
        }

        pending.Enqueue((request, command, Store.Note(receiving: true)));
    }

    protected override async ValueTask<Request[]> TakeAsync()
    {
        await throttled;
        (throttled, isPastRate) = (isPastRate ? Task.Delay(Throttle) : Task.CompletedTask, false);
        if (pending.Any(message => message.Request.Kind == FixRequestKind.New && !isOption.ContainsKey(message.Request.Symbol)))
        {
            await Sequencer.QueryAsync(LearnSymbols);
        }

        // A message that names an id of an earlier one waits until that has been applied, and the ledger knows what became of it.
        var requests = new List<Request>(pending.Count);
        named.Clear();
        while (pending.TryPeek(out var next) && named.Add(next.Request.Id) && (next.Request.Kind == FixRequestKind.New || named.Add(next.Request.OriginalId) || requests.Count == 0))
        {
            var (request, command, note) = pending.Dequeue();
            if (request.Kind == FixRequestKind.New)
            {
                requests.Add(Enter(request, command, note));
            }
            else
            {
                Change(request, command, note, requests);
            }
        }

        return [.. requests];
    }

    private static Refusal Duplicate(FixRequest request) => new(RejectReason.DuplicateId, $"The id '{request.Id}' has already been used in {request.Symbol} today; give each message a new one.");

    private bool LearnSymbols(ExchangeState state)
    {
        foreach (var (request, _, _) in pending)
        {
            if (state.Exchange.FindListing(request.Symbol) is { } listing)
            {
                isOption[request.Symbol] = listing.Option is not null;
            }
        }

        return true;
    }

    private Request Enter(FixRequest request, Command command, FixNote note)
    {
        var refusal = !isOption.TryGetValue(request.Symbol, out var option) ? NotListed(request.Symbol)
            : Ledger.Find(request.Id, request.Symbol) is not null ? Duplicate(request)
            : request.Refusal;

        // Every FIX order may give a capacity, but only an option's counts.
        return Sequenced(option ? command : command with { Capacity = null }, note, refusal is null ? request : request with { Refusal = refusal });
    }

    private Refusal NotListed(string symbol) => new(RejectReason.UnknownSymbol, server.Options.Sequencer.Partition.FindStray(symbol)?.Message ?? $"{symbol} is not listed.");

    private void Change(FixRequest request, Command command, FixNote note, List<Request> requests)
    {
        var order = Ledger.TargetOf(request);
        request = request with { Symbol = order?.Symbol ?? request.Symbol };
        var refusal = order is null ? new(RejectReason.UnknownOrder, $"This session has no order whose latest id is '{request.OriginalId}'.")
            : Ledger.Find(request.Id, order.Symbol) is not null ? Duplicate(request)
            : order.PendingCancel.Length > 0 ? new(RejectReason.Away, "The order is at another market, and a cancel already waits for its return.")
            : request.Refusal ?? (request.Kind == FixRequestKind.Replace ? order.Check(request) : null);
        var cancel = order is null ? default : new OrderKey(order.Symbol, Ledger.Key.Member, order.FirstId).Cancel();
        request = request with { Refusal = refusal };

        // The new total counts the shares that are filled by the time that the replace is sequenced.
        requests.Add(refusal is not null || request.Kind == FixRequestKind.Cancel ? Sequenced(cancel, note, request) : new(cancel)
        {
            Bind = _ => Sequenced(command.Quantity - order!.Filled is > 0 and var shares ? cancel with { Action = CommandAction.Modify, Quantity = shares, Price = command.Price } : cancel, note, request),
        });
        if (request is { Kind: FixRequestKind.Replace, CancelIfRefused: true } && order is not null)
        {
            requests.Add(new(cancel) { Bind = _ => new(order is { CancelOwed: true, Open: > 0 } ? cancel : Command.Advance(default), caller) });
        }
    }

    private Request Sequenced(in Command command, FixNote note, FixRequest request) =>
        new(request.Refusal is null ? command : Command.Advance(default), caller) { Attachment = (note with { Request = request }).ToBytes(), MaxOpenOrders = server.Options.Limits.OpenOrders };
}
