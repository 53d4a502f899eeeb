using AuctionEngine.Server.Publishing;

namespace AuctionEngine.Server.Sequencing;

// The stream of quotes and trades, which is no part of what is stored.
internal sealed partial class ExchangeState
{
    private QuoteStream? quotes;

    /// <summary>Joins the stream, and begins one if there is none. Call it in a query.</summary>
    public QuoteStream JoinQuotes()
    {
        if (quotes is null)
        {
            // The trades until now are as good as dropped.
            var log = new FeedLog(RunPlan.NewRunId(), () => Reached)
            {
                ForgottenUntil = Commands > 0 ? Exchange.Now : null,
            };
            quotes = new(Exchange, log, options.FeedEncoder, options.Time);
        }

        quotes.Join();
        return quotes;
    }

    private void PublishQuotes()
    {
        quotes?.Publish();
        if (quotes is { IsAbandoned: true })
        {
            EndQuotes();
        }
    }

    private void EndQuotes()
    {
        quotes?.Dispose();
        quotes = null;
    }
}
