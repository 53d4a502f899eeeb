using System.IO.Compression;
using System.Text;

namespace AuctionEngine.Scenarios.Tests;

/// <summary>Reads bytes as a scenario or as a list of orders.</summary>
internal static class Files
{
    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    /// <summary>A scenario's commands, without the lines that they stood on.</summary>
    public static List<Command> Commands(byte[] bytes, Action<string>? warn = null, DateOnly? date = null)
    {
        using var reader = new ScenarioReader(new MemoryStream(bytes), "day.csv", date, warn);
        return [.. reader.ReadAll().Select(command => command with { Line = 0 })];
    }

    public static List<Command> Commands(string text) => Commands(Utf8(text));

    public static List<OrderListRow> OrderList(byte[] bytes)
    {
        var (reader, orders) = (new OrderListReader(new MemoryStream(bytes), "orders.csv"), new List<OrderListRow>());
        while (reader.TryRead(out var order))
        {
            orders.Add(order);
        }

        return orders;
    }

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }
}
