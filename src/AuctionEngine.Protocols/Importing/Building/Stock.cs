namespace AuctionEngine.Protocols.Importing;

/// <summary>All that an import knows of one symbol, as of the last row written.</summary>
internal sealed class Stock(VenueMessage first)
{
    public VenueSymbol Symbol { get; } = first.Symbol;

    public string Name => Symbol.Name;

    public Foresight Foresight { get; } = new(first);

    public VenueBook Book { get; set; } = new();

    public bool IsListed { get; set; }

    public bool AwaitsIpo { get; set; }

    /// <summary>The status that the rows so far give it.</summary>
    public VenueStatus Status { get; set; }

    /// <summary>
    /// The status that the feed last gave it. A cross and the end of its halt are two messages, so they can
    /// differ.
    /// </summary>
    public VenueStatus VenueStatus { get; set; }

    /// <summary>Whether the feed has ever said that it is trading, after which it awaits no IPO.</summary>
    public bool HasResumed { get; set; }

    public string? HaltReason { get; set; }

    public bool TakesOrders => Status == VenueStatus.Trading && VenueStatus == VenueStatus.Trading;

    public bool HasWaitingOrders { get; set; }

    public ulong HighestReference { get; set; }

    /// <summary>The last imbalance of each auction that is still to come.</summary>
    public Dictionary<AuctionKind, VenueMessage> Imbalances { get; } = [];

    /// <summary>Executions that belong to a cross whose own message is still to come.</summary>
    public List<VenueMessage> CrossFills { get; } = [];

    public VenueMessage? LastCross { get; set; }

    /// <summary>
    /// The time of an auction whose orders are written. What the feed says after its cross must wait for it.
    /// </summary>
    public long NotBefore { get; set; }

    /// <summary>The exchange's roll cancels every order, and ends a Quote-Only Period.</summary>
    public void Roll()
    {
        Book = new();
        HasWaitingOrders = false;
        Imbalances.Clear();
        CrossFills.Clear();
        if (Status == VenueStatus.QuoteOnly)
        {
            Status = VenueStatus.Halted;
        }
    }
}
