namespace AuctionEngine.Protocols.Importing;

/// <summary>Gets a scenario's commands in order.</summary>
internal delegate void CommandHandler(in Command command);

/// <summary>Writes rows at the scenario's time, which never goes back.</summary>
internal sealed class Rows(ImportCounts counts, CommandHandler write)
{
    public long Now { get; private set; }

    public void AdvanceTo(long time) => Now = Math.Max(Now, time);

    public void Write(Stock stock, in Command command)
    {
        counts.Rows++;
        write(command with { Time = new(Now), Symbol = stock.Name });
    }

    public void Write(Stock stock, CommandAction action) => Write(stock, new Command { Action = action });

    /// <summary>A trade that our book does not make. Without shares, it only sets the last sale.</summary>
    public void Tape(Stock stock, Price price, long? shares)
    {
        if (price.IsInRange && shares is null or > 0)
        {
            var quantity = shares > Command.MaxQuantity ? Command.MaxQuantity : shares;
            Write(stock, new Command { Action = CommandAction.Tape, Price = price, Quantity = quantity });
        }
    }
}
