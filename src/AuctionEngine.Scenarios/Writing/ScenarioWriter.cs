using System.Text;

namespace AuctionEngine.Scenarios;

/// <summary>Writes commands as a scenario that <see cref="ScenarioReader"/> reads back the same.</summary>
public sealed class ScenarioWriter : IDisposable
{
    private readonly OutputBuffer output;
    private readonly Column[] columns;
    private readonly bool clockTimes;

    /// <summary>Writes the header. The stream stays the caller's to close.</summary>
    public ScenarioWriter(Stream stream)
        : this(stream, Enum.GetValues<Column>()[..(int)Column.Date], clockTimes: false)
    {
    }

    /// <param name="stream">Where the scenario goes.</param>
    /// <param name="columns">The columns that the commands need.</param>
    /// <param name="clockTimes">Whether to write times as <c>09:30:00.25</c>, for a scenario of one day that is played on any date.</param>
    internal ScenarioWriter(Stream stream, Column[] columns, bool clockTimes)
    {
        (output, this.columns, this.clockTimes) = (new(stream), columns, clockTimes);
        output.Write(string.Join(',', columns.Select(column => Lexicon.Columns[(int)column])));
        output.EndLine();
    }

    /// <summary>A whole scenario as text. It has a <c>settings</c> row if a seed or a rulebook is given.</summary>
    public static string ToText(IEnumerable<Command> commands, long? seed = null, Rulebook? rulebook = null)
    {
        using var stream = new MemoryStream();
        using (var writer = new ScenarioWriter(stream))
        {
            if (seed is not null || rulebook is not null)
            {
                writer.WriteSettings(seed ?? 0, rulebook ?? Rulebook.Bats2011);
            }

            foreach (var command in commands)
            {
                writer.Write(command);
            }
        }

        return Encoding.UTF8.GetString(stream.ToArray());
    }

    /// <summary>Writes the <c>settings</c> row, which must be the first.</summary>
    public void WriteSettings(long seed, Rulebook rulebook) => WriteRow(new() { Note = ScenarioSettings.Format(seed, rulebook) }, "settings");

    /// <summary>Writes a command's row.</summary>
    public void Write(in Command command) => WriteRow(command, Lexicon.Actions[(int)command.Action]);

    /// <summary>Writes the <c>end</c> row, which must be the last.</summary>
    public void WriteEnd(MarketTime time) => WriteRow(new() { Time = time }, "end");

    /// <summary>Passes the rows so far to the stream.</summary>
    public void Flush() => output.Flush();

    /// <inheritdoc cref="Flush"/>
    public void Dispose() => Flush();

    private void WriteRow(in Command command, string action)
    {
        foreach (var column in columns)
        {
            if (column != columns[0])
            {
                output.Write(',');
            }

            WriteCell(command, column, action);
        }

        output.EndLine();
    }

    private void WriteCell(in Command command, Column column, string action)
    {
        var isOrder = action == "new";
        switch (column)
        {
            case Column.Time when command.Time != default: WriteTime(command.Time); break;
            case Column.Action: output.Write(action); break;
            case Column.Symbol: output.WriteCell(command.Symbol); break;
            case Column.Id: output.WriteCell(command.Id.Utf8); break;
            case Column.Member: output.WriteCell(command.Member); break;
            case Column.Side when isOrder: output.Write(Lexicon.Sides[(int)command.Side]); break;
            case Column.Type when isOrder: output.Write(Lexicon.Types[(int)command.Type]); break;
            case Column.Tif when command.TimeInForce != TimeInForce.Day: output.Write(Lexicon.Tifs[(int)command.TimeInForce]); break;
            case Column.Qty when isOrder || command.Quantity is not null: output.Write(command.Quantity ?? 0); break;
            case Column.Price when command.Price is { } price: output.Write(price); break;
            case Column.Display when command.Display is { } display: output.Write(display); break;
            case Column.Flags when isOrder: WriteFlags((int)command.Instructions, Lexicon.OrderFlags, command.PartialPostPercent); break;
            case Column.Flags when command.Action == CommandAction.List: WriteFlags((int)command.Traits, Lexicon.ListingFlags, null); break;
            case Column.Bid when command.Bid is { } bid: output.Write(bid); break;
            case Column.Ask when command.Ask is { } ask: output.Write(ask); break;
            case Column.Seconds when command.Duration is { } length: output.WriteSeconds(length); break;
            case Column.Auction when command.Auction is { } auction: output.Write(Lexicon.Auctions[(int)auction]); break;
            case Column.ImprovePrice when command.ImprovePrice is { } improved: output.Write(improved); break;
            case Column.DirectedTo when command.DirectedTo is { } marketMaker: output.WriteCell(marketMaker); break;
            case Column.Counterparty when command.Counterparty is { } sender: output.WriteCell(sender); break;
            case Column.Capacity when command.Capacity is { } capacity: output.Write(Lexicon.Capacities[(int)capacity]); break;
            case Column.Note when command.Note is { } note: output.WriteCell(NoteText.Encode(note)); break;
        }
    }

    private void WriteTime(MarketTime time)
    {
        var start = output.Length;
        output.Write(time);
        if (clockTimes)
        {
            var clock = output.Waiting[(start + "2012-03-23T".Length)..^"-04:00".Length].TrimEnd((byte)'0').TrimEnd((byte)'.');
            output.Length = start;
            output.Write(clock);
        }
    }

    private void WriteFlags(int bits, Lexicon words, int? partialPostPercent)
    {
        for (var bit = 0; bits >> bit != 0; bit++)
        {
            if ((bits >> bit & 1) != 0)
            {
                output.Write(words[bit]);
                if (partialPostPercent is { } percent && 1 << bit == (int)OrderInstructions.PartialPost)
                {
                    output.Write('=');
                    output.Write(percent);
                }

                output.Write(bits >> bit > 1 ? " "u8 : []);
            }
        }
    }
}
