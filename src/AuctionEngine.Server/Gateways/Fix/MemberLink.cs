using AuctionEngine.Protocols.Fix;
using AuctionEngine.Server.Sequencing;
using AuctionEngine.Server.Services;
using Microsoft.Extensions.Logging;
using QuickFix;
using QuickFix.Fields;

namespace AuctionEngine.Server.Gateways;

/// <summary>A member's connection. Each message becomes one entry in the journal, even one that we refuse, so that its answer has its place among the reports.</summary>
internal sealed class MemberLink(Connection connection, FixStore store, ExchangeServer server, string caller, ILogger logger) : FixLink(connection, store, server.Sequencer, logger)
{
    /// <summary>Refusals are journaled too, so a member past its rate is read more slowly.</summary>
    private static readonly TimeSpan Throttle = TimeSpan.FromMilliseconds(100);

    private readonly Queue<Received> pending = [];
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
        var member = Ledger.Key.Member;
        if ((request.Kind == FixRequestKind.MassCancel ? server.Limiter.AdmitMassCancels(
            member) : server.Limiter.Admit(member)) is { } refusal)
        {
            isPastRate = true;

            // A rejection would say that the order that it asks about is not live.
            if (request.Kind != FixRequestKind.Status)
            {
                request = request with { Refusal = Refusal.State(refusal), CancelIfRefused = false };
            }
        }

        // A parsed message is dozens of objects, so an order's is let go before the wait for the journal.
        pending.Enqueue(new(
            request.Kind == FixRequestKind.New ? null : message, request, command, Store.Note(receiving: true))
        {
            MayBeRepeat = FixRequestReader.MayBeRepeat(message),
            SecurityType = message.Text(Tags.SecurityType),
        });
    }

    protected override AnswerFault? TakeFault() => server.Faults.Strike([Ledger.Key.Member]);

    protected override async ValueTask<Request[]> TakeAsync()
    {
        await throttled;
        throttled = isPastRate ? Task.Delay(Throttle) : Task.CompletedTask;
        isPastRate = false;
        if (pending.Any(message => NeedsListing(message) && !isOption.ContainsKey(message.Request.Symbol)))
        {
            await Sequencer.QueryAsync(LearnSymbols);
        }

        var requests = new List<Request>(pending.Count);
        named.Clear();
        while (pending.TryPeek(out var next) && (NamesNoEarlierId(next.Request) || requests.Count == 0))
        {
            Take(pending.Dequeue(), requests);
        }

        return [.. requests];
    }

    private static bool NeedsListing(Received received) =>
        received.Request.Kind == FixRequestKind.New
        || received.Command is { Action: CommandAction.CancelAll, IsForAllSymbols: false };

    private static Refusal Duplicate(FixRequest request) => new(RejectReason.DuplicateId, $"The id '{request.Id}' has already been used in {request.Symbol} today; give each message a new one.");

    /// <summary>A replace that leaves no shares open is a cancel to the exchange.</summary>
    private static Command Replacement(FixOrder order, in Command replace, in Command cancel)
    {
        var shares = order.OpenWithTotal(replace.Quantity.GetValueOrDefault());
        return shares > 0
            ? cancel with { Action = CommandAction.Modify, Quantity = shares, Price = replace.Price }
            : cancel;
    }

    private bool LearnSymbols(ExchangeState state)
    {
        foreach (var (_, request, _, _) in pending)
        {
            if (state.View.KeyOf(request.Symbol) is { } key)
            {
                isOption[request.Symbol] = key.IsOption;
            }
        }

        return true;
    }

    /// <summary>
    /// A message that names an id of an earlier one waits until that has been applied, and the ledger knows what
    /// became of it.
    /// </summary>
    private bool NamesNoEarlierId(FixRequest request) =>
        named.Add(request.Id) && (request.OriginalId.Length == 0 || named.Add(request.OriginalId));

    private void Take(Received received, List<Request> requests)
    {
        var request = received.Request;
        if (request.Kind == FixRequestKind.Status)
        {
            requests.Add(Noted(received.Note, request));
        }
        else if (request.Kind == FixRequestKind.MassCancel)
        {
            requests.Add(CancelMany(received));
        }
        else if (received.MayBeRepeat && Ledger.FindRepeated(request) is { } order)
        {
            requests.Add(
                Noted(
                    received.Note,
                    request with { Kind = FixRequestKind.Status, Symbol = order.Symbol, Refusal = null }));
        }
        else if (request.Kind == FixRequestKind.New)
        {
            requests.Add(Enter(received));
        }
        else
        {
            Change(received, requests);
        }
    }

    private Request Enter(Received received)
    {
        var (_, request, command, note) = received;
        if (CheckOrder(received) is { } refusal)
        {
            return Noted(note, request with { Refusal = refusal });
        }

        // Every FIX order may give a capacity, but only an option's counts.
        return Sequenced(isOption[request.Symbol] ? command : command with { Capacity = null }, note, request);
    }

    private Refusal? CheckOrder(Received received)
    {
        var request = received.Request;
        if (request.Refusal is { Reason: RejectReason.UnknownSymbol })
        {
            // With a suffix, 55 alone is not the symbol that was meant, listed or not.
            return request.Refusal;
        }

        if (!isOption.TryGetValue(request.Symbol, out var option))
        {
            return Unlisted(request.Symbol);
        }

        if (Ledger.Find(request.Id, request.Symbol) is not null)
        {
            return Duplicate(request);
        }

        return request.Refusal ?? FixRequestReader.CheckSecurityType(request.Symbol, received.SecurityType, option);
    }

    private Refusal Unlisted(string symbol) =>
        new(
            RejectReason.UnknownSymbol,
            server.Options.Sequencer.Partition.FindStray(symbol)?.Message ?? $"{symbol} is not listed.");

    private Request CancelMany(Received received)
    {
        var (_, request, command, note) = received;
        var refusal = request.Refusal
            ?? (NeedsListing(received) && !isOption.ContainsKey(request.Symbol) ? Unlisted(request.Symbol) : null);
        return refusal is null ? Sequenced(command, note, request) : Noted(note, request with { Refusal = refusal });
    }

    private void Change(Received received, List<Request> requests)
    {
        var (_, request, command, note) = received;
        if (Ledger.TargetOf(request) is not { } order)
        {
            var unknown = new Refusal(
                RejectReason.UnknownOrder, $"This session has no order whose latest id is '{request.OriginalId}'.");
            requests.Add(Noted(note, request with { Refusal = unknown }));
            return;
        }

        request = request with { Symbol = order.Symbol };
        var cancel = new OrderKey(order.Symbol, Ledger.Key.Member, order.FirstId).Cancel();
        if (CheckChange(order, received with { Request = request }) is { } refusal)
        {
            requests.Add(Noted(note, request with { Refusal = refusal }));
        }
        else if (request.Kind == FixRequestKind.Cancel)
        {
            requests.Add(Sequenced(cancel, note, request));
        }
        else
        {
            // The new total counts the shares that are filled by the time that the replace is sequenced.
            requests.Add(new(cancel) { Bind = _ => Sequenced(Replacement(order, command, cancel), note, request) });
        }

        if (request is { Kind: FixRequestKind.Replace, CancelIfRefused: true })
        {
            requests.Add(new(cancel) { Bind = _ => new(order is { CancelOwed: true, Open: > 0 } ? cancel : Command.Advance(default), caller) });
        }
    }

    private Refusal? CheckChange(FixOrder order, Received received)
    {
        var (message, request, command, _) = received;
        if (Ledger.Find(request.Id, order.Symbol) is not null)
        {
            return Duplicate(request);
        }

        if (order.PendingCancel.Length > 0)
        {
            return new(RejectReason.Away, "The order is at another market, and a cancel already waits for its return.");
        }

        return request.Refusal ?? (request.Kind == FixRequestKind.Cancel
            ? FixChangeChecks.OfCancel(order, message!)
            : FixChangeChecks.OfReplace(order, message!, request.Terms, command));
    }

    /// <summary>A request that only puts a message in the journal, for its answer.</summary>
    private Request Noted(FixNote note, FixRequest request) => Sequenced(Command.Advance(default), note, request);

    private Request Sequenced(in Command command, FixNote note, FixRequest request) => new(command, caller)
    {
        Attachment = (note with { Request = request }).ToBytes(),
        MaxOpenOrders = server.Options.Limits.OpenOrders,
        SizeLimits = server.Options.Limits.ForOrdersOf(caller, server.Accounts.Current),
        AttachmentIfTooLarge = excess =>
            (note with { Request = request with { Refusal = Refusal.Quantity(excess) } }).ToBytes(),
    };

    private readonly record struct Received(Message? Message, FixRequest Request, Command Command, FixNote Note)
    {
        public required bool MayBeRepeat { get; init; }

        public required string SecurityType { get; init; }
    }
}
