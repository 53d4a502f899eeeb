using System.Runtime.CompilerServices;
using Parquet;
using Parquet.Schema;

namespace AuctionEngine.Cli;

/// <summary>A table as a Parquet file, in which prices and money are decimals.</summary>
internal sealed class ParquetRows : RowWriter
{
    private const int RowsPerGroup = 32_768;
    private const int Decimals = 4;

    /// <summary>The most digits that Parquet keeps in a 64-bit integer.</summary>
    private const int PriceDigits = 18;
    private const int MoneyDigits = 28;

    private readonly Buffer[] buffers;
    private readonly ParquetWriter file;
    private int rows;

    private ParquetRows(IReadOnlyList<RowColumn> columns, Stream output)
    {
        buffers = [.. columns.Select(BufferFor)];
        file = ParquetWriter.CreateAsync(new(buffers.Select(buffer => buffer.Field)), output).GetAwaiter().GetResult();
    }

    /// <summary>It is never inlined, so that only a run which writes Parquet loads the library.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static RowWriter Open(IReadOnlyList<RowColumn> columns, Stream output) => new ParquetRows(columns, output);

    public override void Write(ReadOnlySpan<object?> row)
    {
        for (var index = 0; index < row.Length; index++)
        {
            buffers[index].Set(rows, row[index]);
        }

        rows++;
        if (rows == RowsPerGroup)
        {
            WriteGroup();
        }
    }

    public override void Finish()
    {
        if (rows > 0)
        {
            WriteGroup();
        }

        file.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    private static Buffer BufferFor(RowColumn column) => column.Type.Name switch
    {
        nameof(String) => new Texts(new DataField<string>(column.Name, nullable: true)),
        nameof(Int64) => new Values<long>(new DataField<long?>(column.Name), value => (long)value),
        nameof(Boolean) => new Values<bool>(new DataField<bool?>(column.Name), value => (bool)value),
        nameof(Double) => new Values<double>(new DataField<double?>(column.Name), value => (double)value),
        nameof(Price) => new Values<decimal>(DecimalField(column, PriceDigits), value => ((Price)value).Dollars),
        nameof(Decimal) => new Values<decimal>(DecimalField(column, MoneyDigits), value => (decimal)value),
        nameof(DateOnly) => new Values<DateTime>(
            new DateTimeDataField(column.Name, DateTimeFormat.Date, isNullable: true),
            value => ((DateOnly)value).ToDateTime(default, DateTimeKind.Utc)),
        nameof(MarketTime) => new Values<DateTime>(
            new DateTimeDataField(
                column.Name,
                DateTimeFormat.Timestamp,
                isAdjustedToUTC: true,
                DateTimeTimeUnit.Micros,
                isNullable: true),
            value => ((MarketTime)value).ToDateTimeOffset().UtcDateTime),
        _ => throw new ArgumentException($"The column {column.Name} has a type that no table takes.", nameof(column)),
    };

    private static DecimalDataField DecimalField(RowColumn column, int digits) =>
        new(column.Name, digits, Decimals, isNullable: true);

    private void WriteGroup()
    {
        using var group = file.CreateRowGroup();
        foreach (var buffer in buffers)
        {
            buffer.WriteAsync(group, rows).GetAwaiter().GetResult();
        }

        rows = 0;
    }

    /// <summary>One column's values in the row group that is being filled.</summary>
    private abstract class Buffer(DataField column)
    {
        public DataField Field => column;

        public abstract void Set(int row, object? value);

        public abstract Task WriteAsync(ParquetRowGroupWriter group, int rows);
    }

    private sealed class Values<T>(DataField column, Func<object, T> convert) : Buffer(column)
        where T : struct
    {
        private readonly T?[] values = new T?[RowsPerGroup];

        public override void Set(int row, object? value) => values[row] = value is null ? null : convert(value);

        public override async Task WriteAsync(ParquetRowGroupWriter group, int rows) =>
            await group.WriteAsync<T>(Field, new ReadOnlyMemory<T?>(values, 0, rows));
    }

    private sealed class Texts(DataField column) : Buffer(column)
    {
        private readonly string?[] values = new string?[RowsPerGroup];

        public override void Set(int row, object? value) => values[row] = (string?)value;

        public override async Task WriteAsync(ParquetRowGroupWriter group, int rows) =>
            await group.WriteAsync(Field, values[..rows]);
    }
}
