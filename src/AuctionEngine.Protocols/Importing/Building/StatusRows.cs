namespace AuctionEngine.Protocols.Importing;

/// <summary>Writes the desk's rows: a stock's listing, and its halts.</summary>
internal sealed class StatusRows(ImportContext context, Rows rows)
{
    /// <summary>The feed says when a Quote-Only Period ends, so it must not end by itself.</summary>
    private static readonly TimeSpan UntilReleased = TimeSpan.FromDays(1);

    /// <summary>Lists a stock unless it is listed. False if there is no price to list it at yet.</summary>
    public bool TryList(Stock stock)
    {
        if (stock.IsListed)
        {
            return true;
        }

        var given = GivenClose(stock.Name) ?? GivenClose(Command.AllSymbols);
        if ((given ?? stock.Foresight.EarlyPrice) is not { } price)
        {
            return false;
        }

        context.Counts.Symbols++;
        context.Counts.GuessedCloses += given is null ? 1 : 0;
        stock.IsListed = true;
        stock.AwaitsIpo = stock.Foresight.IsIpo && !stock.HasResumed;
        rows.Write(stock, Command.List(default, "", price, stock.AwaitsIpo ? ListingTraits.Ipo : ListingTraits.None));
        if (stock.AwaitsIpo)
        {
            stock.Status = VenueStatus.Halted;
        }

        // It may have been halted while it had no price.
        if (stock.VenueStatus != VenueStatus.Trading)
        {
            Follow(stock);
        }

        return true;
    }

    /// <summary>Gives a stock the status that the feed last did.</summary>
    public void Follow(Stock stock)
    {
        switch (stock.VenueStatus)
        {
            case VenueStatus.Halted or VenueStatus.Suspended:
                Halt(stock);
                break;
            case VenueStatus.QuoteOnly:
                BeginQuoting(stock);
                break;
            case VenueStatus.Trading when stock.Status != VenueStatus.Trading:
                Release(stock);
                break;
        }
    }

    public void BeginQuoting(Stock stock)
    {
        if (stock.Status != VenueStatus.QuoteOnly)
        {
            Halt(stock);
            rows.Write(stock, new Command
            {
                Action = stock.AwaitsIpo ? CommandAction.Ipo : CommandAction.Resume,
                Duration = UntilReleased,
            });
            stock.Status = VenueStatus.QuoteOnly;
        }
    }

    /// <summary>Runs the auction, which is the only way out of a halt.</summary>
    public void Release(Stock stock)
    {
        BeginQuoting(stock);
        rows.Write(stock, CommandAction.Release);
        stock.Status = VenueStatus.Trading;
        stock.AwaitsIpo = false;
    }

    private void Halt(Stock stock)
    {
        if (stock.Status != VenueStatus.Halted)
        {
            rows.Write(stock, new Command { Action = CommandAction.Halt, Note = stock.HaltReason });
            stock.Status = VenueStatus.Halted;
        }
    }

    private Price? GivenClose(string symbol) =>
        context.Options.PreviousCloses.TryGetValue(symbol, out var price) ? price : null;
}
