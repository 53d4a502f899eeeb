using AuctionEngine.Journal;

namespace AuctionEngine.Server.Publishing;

/// <summary>Why one symbol refused a command for all.</summary>
internal readonly record struct SymbolRefusal(string Symbol, RejectReason Reason, string Message);

/// <summary>What became of a desk command for all symbols.</summary>
/// <remarks>
/// It is counted from the command's events: the symbols answer in turn, and one that takes it publishes something.
/// </remarks>
internal sealed class SymbolTally
{
    /// <summary>Keeps an answer far below gRPC's limit on a message.</summary>
    private const int MaxRefusals = 1_000;

    private readonly List<SymbolRefusal> refusals = [];
    private string lastSymbol = "";

    public int Accepted { get; private set; }

    public int Refused { get; private set; }

    /// <summary>The first of those that refused.</summary>
    public IReadOnlyList<SymbolRefusal> Refusals => refusals;

    public bool IsEmpty => Accepted + Refused == 0;

    public static SymbolTally Of(IEnumerable<IExchangeEvent> events)
    {
        var tally = new SymbolTally();
        foreach (var e in events)
        {
            tally.Count(e);
        }

        return tally;
    }

    /// <summary>Reads one if any bytes are left: it is stored last, after the event that answers its command.</summary>
    public static SymbolTally? Read(ref ByteReader from)
    {
        if (from.AtEnd)
        {
            return null;
        }

        var tally = new SymbolTally { Accepted = (int)from.Number(), Refused = (int)from.Number() };
        for (var count = from.Number(); count > 0; count--)
        {
            tally.refusals.Add(new(from.Text(), (RejectReason)from.Byte(), from.Text()));
        }

        return tally;
    }

    public void Write(ByteWriter to)
    {
        to.Number(Accepted);
        to.Number(Refused);
        to.Number(refusals.Count);
        foreach (var refusal in refusals)
        {
            to.Text(refusal.Symbol);
            to.Byte((byte)refusal.Reason);
            to.Text(refusal.Message);
        }
    }

    public void Count(IExchangeEvent e)
    {
        if (e is CommandRejected rejection)
        {
            Refused++;
            if (refusals.Count < MaxRefusals)
            {
                refusals.Add(new(rejection.Symbol, rejection.Reason, rejection.Message));
            }
        }
        else if (e.Kind.IsPublic() && e.Symbol.Length > 0 && e.Symbol != lastSymbol)
        {
            Accepted++;
            lastSymbol = e.Symbol;
        }
    }
}
