using System.Globalization;
using System.Text.Json;
using Parquet;
using Parquet.Schema;

namespace AuctionEngine.Cli.Tests;

public sealed class RunTableTests
{
    private const string Day = """
        time,action,symbol,id,member,side,type,qty,price
        08:00,list,ZVZZT,,,,,,10.00
        15:00:00.000000001,new,ZVZZT,b,A,buy,moc,1000,
        15:01,new,ZVZZT,s,B,sell,loc,1000,10.50
        15:02,new,ZVZZT,mine,=ME,sell,loc,2000,10.20

        """;

    [Fact]
    public void Profit_is_written_as_rows()
    {
        Assert.Equal(
            [
                "scope,member,date,symbol,orders,ordered_shares,bought,sold,fill_rate,position,cash,close,mark,profit,entry_slippage,close_without,close_slippage",
                "symbol,'=ME,2012-03-23,ZVZZT,1,2000,0,1000,0.50,-1000,10200.00,10.20,10.20,0.00,-200.00,10.50,300.00",
                "day,'=ME,2012-03-23,,1,2000,0,1000,0.50,-1000,10200.00,,,0.00,-200.00,,300.00",
                "total,'=ME,,,1,2000,0,1000,0.50,-1000,10200.00,,,0.00,-200.00,,300.00",
            ],
            Run("--profit", "=ME", "--format", "csv").Succeeded().Lines);

        var totals = Run(
            "--profit",
            "=ME",
            "--profit",
            "A",
            "--format",
            "jsonl").Events.Where(row => row.GetProperty("scope").GetString() == "total");
        Assert.Equal(
            [("=ME", 10_200m), ("A", -10_200m)],
            totals.Select(row => (row.GetProperty("member").GetString()!, row.GetProperty("cash").GetDecimal())));
        Assert.Matches(@"total +0 +1,000 +50\.0% +-1,000 +10,200\.00", Run("--profit", "=ME").Output);
        Assert.Contains("No order of the member 'NOBODY'", Run("--profit", "NOBODY").Succeeded().Error);
        Assert.Equal(
            ["sold", "0", "0", "0"],
            Run("--profit", "=ME", "--until", "15:30", "--format", "csv", "--columns", "sold").Lines);
    }

    [Fact]
    public void Columns_keeps_those_named_in_their_order() =>
        Assert.Equal(
            ["qty,price,sell_id", "1000,10.20,mine"],
            Run("--format", "csv", "--events", "trade", "--columns", "qty,price,sell_id").Lines);

    [Theory]
    [InlineData("Did you mean", "--format", "csv", "--columns", "prise")]
    [InlineData("named twice", "--format", "csv", "--columns", "qty,qty")]
    [InlineData("--columns needs", "--format", "jsonl", "--columns", "qty")]
    [InlineData("takes no --events", "--profit", "A", "--events", "trade")]
    [InlineData("takes no --format pitch", "--profit", "A", "--format", "pitch")]
    public void What_cannot_be_honoured_is_refused(string message, params string[] flags)
    {
        var result = Run(flags);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(message, result.Error, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public async Task Parquet_through_a_pipe_holds_every_value_of_the_JSONL()
    {
        using var folder = new ScratchFolder();
        var day = folder.Write(
            "day.csv", TestTool.Run("generate", "--rulebook", "us-2026", "--symbols", "8", "--orders", "15000").Output);
        var events = TestTool.Run("run", day, "--format", "jsonl").Events;

        var table = await ReadAsync(
            (await TestTool.RunProcessAsync("run", day, "--format", "parquet")).Succeeded().Bytes);

        Assert.True(events.Count > 32_768, $"{events.Count} events fill only one row group.");
        Assert.Equal(events.Count, table["event"].Count);
        Assert.Empty(
            from row in events.Index()
            from field in row.Item.EnumerateObject()
            let stored = table[field.Name][row.Index]
            where !Equals(ValueOf(field), stored is long number ? (decimal)number : stored)
            select $"Row {row.Index} has {stored} for {field}.");
    }

    [Fact]
    public async Task Parquet_keeps_nanoseconds_and_takes_profit_and_no_rows()
    {
        var accepted = await ReadAsync(
            Run("--format", "parquet", "--events", "accepted", "--columns", "time_ns").Bytes);
        var profit = await ReadAsync(Run("--format", "parquet", "--profit", "A").Bytes);
        var none = await ReadAsync(Run("--format", "parquet", "--events", "routed").Bytes);

        Assert.Equal(1_332_529_200_000_000_001, accepted["time_ns"][0]);
        Assert.Equal([-10_200m, -10_200m, -10_200m], profit["cash"]);
        Assert.Equal([new DateTime(2012, 3, 23), new DateTime(2012, 3, 23), null], profit["date"]);
        Assert.Empty(none["price"]);
    }

    [Fact]
    public async Task Results_are_written_as_Parquet()
    {
        var table = await ReadAsync(TestTool.Pipe(Day, "results", "-", "--format", "parquet").Succeeded().Bytes);

        Assert.Equal(TestTool.Pipe(Day, "results", "-", "--format", "csv").Lines[0].Split(','), table.Keys);
        Assert.Equal(
            ["ZVZZT", 10.20m, 1_000L, null],
            [table["symbol"][0], table["close"][0], table["close_shares"][0], table["ipo"][0]]);
    }

    [Fact]
    public void Profit_is_already_corrected_and_so_comes_with_no_warning()
    {
        var corrected = Day + "16:01,bust,ZVZZT,1,,,,,\n";

        Assert.Equal("", TestTool.Pipe(corrected, "run", "-", "--profit", "A", "--format", "csv").Succeeded().Error);
        Assert.Contains("1 correction", TestTool.Pipe(corrected, "run", "-", "--format", "parquet").Error);
    }

    private static ToolResult Run(params string[] flags) => TestTool.Pipe(Day, ["run", "-", .. flags]);

    private static object? ValueOf(JsonProperty field) => field.Value.ValueKind switch
    {
        JsonValueKind.Null => null,
        JsonValueKind.Number => field.Value.GetDecimal(),
        JsonValueKind.String when field.Name.EndsWith("time", StringComparison.Ordinal)
            && field.Value.GetString() is { } time =>
            DateTimeOffset.Parse(time[..26] + time[29..], CultureInfo.InvariantCulture).UtcDateTime,
        JsonValueKind.String => field.Value.GetString(),
        _ => field.Value.GetBoolean(),
    };

    private static async Task<Dictionary<string, List<object?>>> ReadAsync(byte[] bytes)
    {
        await using var file = await ParquetReader.CreateAsync(new MemoryStream(bytes));
        var table = file.Schema.DataFields.ToDictionary(field => field.Name, _ => new List<object?>());
        for (var index = 0; index < file.RowGroupCount; index++)
        {
            using var group = file.OpenRowGroupReader(index);
            foreach (var field in file.Schema.DataFields)
            {
                table[field.Name].AddRange(await ReadAsync(group, field));
            }
        }

        return table;
    }

    private static async Task<IEnumerable<object?>> ReadAsync(ParquetRowGroupReader group, DataField field)
    {
        switch (Type.GetTypeCode(field.ClrType))
        {
            case TypeCode.Int64:
                return await ValuesAsync<long>();
            case TypeCode.Decimal:
                return await ValuesAsync<decimal>();
            case TypeCode.Double:
                return await ValuesAsync<double>();
            case TypeCode.Boolean:
                return await ValuesAsync<bool>();
            case TypeCode.DateTime:
                return await ValuesAsync<DateTime>();
            default:
                var texts = new string?[group.RowCount];
                await group.ReadAsync(field, texts.AsMemory());
                return texts;
        }

        async Task<IEnumerable<object?>> ValuesAsync<T>()
            where T : struct
        {
            var values = new T?[group.RowCount];
            await group.ReadAsync<T>(field, values.AsMemory());
            return values.Cast<object?>();
        }
    }
}
