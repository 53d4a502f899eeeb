using System.IO.Compression;
using Xunit.Abstractions;

namespace AuctionEngine.Cli.Tests;

/// <summary>
/// Real files, which are not ours to keep. LOBSTER_MESSAGES names a message file that has its order book file
/// beside it.
/// </summary>
public sealed class RealDataTests(ITestOutputHelper output)
{
    private static readonly string? LobsterPath = Environment.GetEnvironmentVariable("LOBSTER_MESSAGES");

    [SharedFact]
    public void The_arl_day_gives_all_ten_levels_of_its_published_book_after_every_event()
    {
        var day = Imported.OfFiles(PathOf("ARL-2025-07-17.mbo.csv.gz"), "--from", "mbo");
        using var published = new StreamReader(
            new GZipStream(File.OpenRead(PathOf("ARL-2025-07-17.mbp10.csv.gz")), CompressionMode.Decompress));
        var rows = published.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Skip(1).Select(line => line.Split(',')).ToList();

        // An event's records share its time, and the last of them has the book that it leaves.
        var events = rows.GroupBy(row => row[2]).ToList();
        foreach (var records in events)
        {
            var whole = MarketTime.FromDateTimeOffset(DateTimeOffset.Parse(records.Key[..19] + "Z", null));
            var book = day.PlayTo(new(whole.UnixNanoseconds + long.Parse(records.Key[20..29], null)))
                .Exchange.DisplayedBook("ARL");
            foreach (var isBuy in (bool[])[true, false])
            {
                var expected = records.Last()[14..74].Chunk(3)
                    .Where((level, index) => index % 2 == (isBuy ? 0 : 1) && level[0] != "");
                var levels = book.Where(order => order.IsBuy == isBuy).GroupBy(order => order.Price).Take(10);
                Assert.Equal(
                    expected.Select(level => $"{records.Key} {Price.Parse(level[0])} {level[1]} {level[2]}"),
                    levels.Select(
                        level => $"{records.Key} {level.Key} {level.Sum(order => order.Shares)} {level.Count()}"));
            }
        }

        Assert.InRange(events.Count, 3_000, rows.Count);
        Assert.Equal(11, day.PlayAll().Events<Trade>().Count);
        Assert.Equal(35, day.Commands.Count(command => command.Action == CommandAction.Tape));
    }

    [SharedFact]
    public void The_first_itch_messages_of_aapl_play_with_every_execution()
    {
        var day = Imported.OfFiles(PathOf("AAPL-2020-01-30-first-10000.itch"), "--from", "itch").PlayAll();

        Assert.Equal(10_000, day.Count("messages read"));
        Assert.Equal(0, day.Count("messages about orders from before the file's start"));
        Assert.Equal(day.Count("executions as arriving orders"), day.Events<Trade>().Count);
        Assert.DoesNotContain("left off the book", day.Result.Error);
    }

    [SharedFact]
    public void A_real_dbn_file_names_its_stock_and_gives_its_price()
    {
        var day = Imported.OfFiles(PathOf("SPOT-2021-10-04.imbalance.dbn"), "--from", "mbo");

        Assert.Equal(["00:01:00 list SPOT 229.43"], day.Rows);
        Assert.Equal(2, day.Count("messages read"));
    }

    /// <summary>
    /// The file lacks the orders from before its start, and the cancels of those that had fallen below its
    /// levels.
    /// </summary>
    [LobsterFact]
    public void A_lobster_file_gives_its_best_bid_and_offer_wherever_it_holds_the_orders()
    {
        var day = Imported.OfFiles(LobsterPath!, "--from", "lobster");
        var symbol = day.Commands[0].Symbol;
        var messages = File.ReadLines(LobsterPath!).Select(line => line.Split(','));
        var books = File.ReadLines(LobsterPath!.Replace("_message_", "_orderbook_"))
            .Select(line => Array.ConvertAll(line.Split(','), long.Parse));
        var held = new Dictionary<string, (long Side, long Price, long Shares)>();
        var compared = 0;
        var sides = 0;
        var instants = messages.Zip(books).GroupBy(pair => (long)(decimal.Parse(pair.First[0], null) * 1_000_000_000));
        foreach (var instant in instants)
        {
            instant.ToList().ForEach(pair => Hold(held, pair.First));
            var book = day.PlayTo(MarketTime.At(day.Commands[0].Time.Date, instant.Key)).Exchange.DisplayedBook(symbol);
            foreach (var (side, best) in new[] { (-1, instant.Last().Second[..2]), (1, instant.Last().Second[2..4]) })
            {
                sides++;
                var atBest = held.Values.Where(order => order.Side == side && side * order.Price >= side * best[0])
                    .ToList();
                if (atBest.TrueForAll(order => order.Price == best[0]) && atBest.Sum(order => order.Shares) == best[1])
                {
                    var ours = book.Where(order => order.IsBuy == (side == 1))
                        .GroupBy(order => order.Price.Units).First();
                    Assert.Equal(
                        (instant.Key, best[0], best[1]),
                        (instant.Key, ours.Key, ours.Sum(order => (long)order.Shares)));
                    compared++;
                }
            }
        }

        output.WriteLine($"The file holds the orders of {compared} of {sides} best prices.");
        Assert.InRange(compared, 0.9 * sides, sides);
    }

    private static void Hold(Dictionary<string, (long Side, long Price, long Shares)> held, string[] message)
    {
        var id = message[2];
        var shares = long.Parse(message[3], null);
        if (message[1] == "1")
        {
            held[id] = (long.Parse(message[5], null), long.Parse(message[4], null), shares);
        }
        else if (message[1] is "2" or "3" or "4" && held.Remove(id, out var order) && order.Shares > shares)
        {
            held[id] = order with { Shares = order.Shares - shares };
        }
    }

    private static string PathOf(string name) => Path.Combine(Repository.Shared, "cases", "market-data", name);

    private sealed class LobsterFactAttribute : FactAttribute
    {
        public LobsterFactAttribute() => Skip = LobsterPath is null ? "LOBSTER_MESSAGES names no file." : null;
    }
}
