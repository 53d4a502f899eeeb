using AuctionEngine.Server.Sequencing;

namespace AuctionEngine.Server.Gateways;

/// <summary>Cancel on disconnect. A new writer has no connections, so it first makes the cancels that the last one may not have lived to make.</summary>
internal sealed class OwedCancels(MemberSessions sessions, Sequencer sequencer, string[] members)
{
    public const string Everyone = "*";

    private const string Caller = "(cancel on disconnect)";
    private const int BatchSize = 1_000;

    private static readonly TimeSpan Retry = TimeSpan.FromMilliseconds(50);

    private readonly Lock gate = new();
    private (Term? Term, Task Done) settled = (null, Task.CompletedTask);

    public async Task RunAsync(CancellationToken stopping)
    {
        for (var term = sessions.Term; ; term = sessions.Term)
        {
            await SettleAsync();
            await term.Ended.Task.WaitAsync(stopping);
        }
    }

    /// <summary>Ends once this writer has made the cancels that it found owed, which is before any logon.</summary>
    public Task SettleAsync()
    {
        lock (gate)
        {
            if (sessions.Term is var term && term != settled.Term)
            {
                settled = (term, CancelAsync(term, _ => true));
            }

            return settled.Done;
        }
    }

    public Task DisconnectedAsync(FixKey key) => Applies(key) ? CancelAsync(sessions.Term, other => other == key) : Task.CompletedTask;

    private bool Applies(FixKey key) => members.Contains(key.Member) || members.Contains(Everyone);

    private async Task CancelAsync(Term term, Func<FixKey, bool> chosen)
    {
        while (term.IsWriter && !term.Ended.Task.IsCompleted)
        {
            try
            {
                foreach (var batch in (await sequencer.QueryAsync(state => Owed(state, chosen), atNow: true)).Chunk(BatchSize))
                {
                    await sequencer.SubmitAsync(batch);
                }

                return;
            }
            catch (SequencerException)
            {
                await Task.Delay(Retry);
            }
        }
    }

    private List<Request> Owed(ExchangeState state, Func<FixKey, bool> chosen) =>
    [
        .. from ledger in sessions.Ledgers
           where chosen(ledger.Key)
           from order in ledger.Orders
           where order.Open > 0
               && (order.CancelOwed || Applies(ledger.Key))
               && state.View.FindOrder(order.Symbol, ledger.Key.Member, order.FirstId) is { Locked: false }
           select new Request(new OrderKey(order.Symbol, ledger.Key.Member, order.FirstId).Cancel(), Caller),
    ];
}
