namespace AuctionEngine.Scenarios;

// The best displayed bid and offer.
public sealed partial class TestExchange
{
    /// <summary>The chosen symbol's best displayed bid and offer now, with the shares displayed at each.</summary>
    /// <exception cref="InvalidOperationException">The symbol is not listed.</exception>
    public TopOfBook Top() =>
        playback.Exchange.FindTop(Symbol()) ?? throw new InvalidOperationException($"{Symbol()} is not listed.");

    /// <summary>
    /// Adds a <see cref="TopOfBook"/> to <see cref="Events"/> for each later change. A callback for that kind does
    /// so too.
    /// </summary>
    public TestExchange WithTopOfBook()
    {
        playback.Exchange.SendsTopOfBook = true;
        return this;
    }
}
