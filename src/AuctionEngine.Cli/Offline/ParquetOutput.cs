namespace AuctionEngine.Cli;

/// <summary>Events as a Parquet file, with the columns of their CSV.</summary>
internal sealed class ParquetOutput : RunOutput
{
    private readonly EventRows events;

    public ParquetOutput(Terminal terminal, string[]? names)
    {
        // The library writes a timestamp from a DateTime, which has no nanoseconds, so the exact time is given as a
        // number too.
        var all = EventCells.Columns();
        all.Add(new("time_ns", typeof(long), row => ((MarketTime)row.Values[(int)EventField.Time]!).UnixNanoseconds));
        var columns = RowColumn.Choose(all, names);
        events = new(columns, ParquetRows.Open(columns, terminal.BinaryOutput("parquet")));
    }

    public override EventSink Sink => events;

    public override void Finish(bool complete) => events.Writer.Finish();

    private sealed class EventRows(IReadOnlyList<RowColumn<EventCells>> columns, RowWriter writer)
        : EventSink(takesEveryKind: true)
    {
        private readonly object?[] row = new object?[columns.Count];
        private EventCells cells = new();

        public RowWriter Writer => writer;

        private protected override void OnAny<T>(in T e)
        {
            cells.Begin(e.Kind, e.Time, e.Symbol);
            T.Visit(e, ref cells);
            for (var index = 0; index < row.Length; index++)
            {
                row[index] = columns[index].Value(cells);
            }

            writer.Write(row);
        }
    }
}
