namespace AuctionEngine.Analysis.WhatIf;

/// <summary>
/// One symbol at the moment that the added order is entered, and the commands of the rest of its day.
/// </summary>
internal sealed class Fork(
    Question question, IReadOnlyList<Outcome> before, MarketTime entry, SavedExchange saved, Command[] rest,
    Action<EngineFault> alarm)
{
    public Question Question => question;

    /// <summary>The auction with no order added, under each of the question's rules.</summary>
    public IReadOnlyList<Outcome> Before => before;

    public MarketTime Entry => entry;

    /// <summary>
    /// Enters the order at one size on a copy, and plays on to the auction, which it prices under each of the
    /// rules.
    /// </summary>
    /// <exception cref="NoAnswerException">The order is rejected.</exception>
    public IReadOnlyList<Outcome> Try(long quantity, bool withFill = true)
    {
        var watcher = new Watcher(alarm);
        var exchange = saved.Copy(watcher);
        Outcome[]? outcomes = null;
        exchange.Analyst = (symbol, auction) =>
        {
            if (auction == question.Auction)
            {
                var listing = exchange.FindListing(symbol)!;
                outcomes ??= [.. question.Rules.Select(
                    rules => rules.Price(listing, auction, withFill) with { FilledEarlier = watcher.Traded })];
            }

            return null;
        };

        if (!exchange.Apply((question.Tried! with { Quantity = quantity }).At(entry, question.Symbol)))
        {
            throw new NoAnswerException($"The order would be rejected. {watcher.Rejection}");
        }

        foreach (var command in rest.TakeWhile(_ => outcomes is null))
        {
            exchange.Apply(command);
        }

        return outcomes ?? [.. question.Rules.Select(_ => new Outcome { FilledEarlier = watcher.Traded })];
    }
}
