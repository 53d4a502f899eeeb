using System.Globalization;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Analysis.Generating;

/// <summary>The scenario that is being made up: its clock, its dice, and the orders so far.</summary>
internal sealed class Script(ScenarioWriter writer, long seed, int symbols)
{
    private static readonly string[] Members = ["ALDR", "BRCH", "CEDR", "DOGW", "ELMS", "FIRS", "GNKO", "HAZL"];

    // Zipf's law: the second symbol is half as busy as the first, the third a third as busy, and so on.
    private readonly double[] popularity = RunningTotals(symbols);

    public Dice Dice { get; } = new(seed);

    /// <summary>The time of the next row. Rows that come before it is first set have none.</summary>
    public MarketTime Now { get; set; }

    public long Orders { get; private set; }

    /// <summary>
    /// If the rows to come depend on what the exchange makes of those so far, it plays them as they are written.
    /// </summary>
    public PlayedMarket? Market { get; init; }

    public static MarketTime At(TimeOnly time) => MarketTime.At(ScenarioReader.DefaultDate, time);

    public static Price Cents(long cents) => new(cents * Price.UnitsPerCent);

    /// <summary>A name of four letters, or five if those run out, that no other number gets.</summary>
    public static string Ticker(int number)
    {
        const int FourLetters = 26 * 26 * 26 * 26;
        var scrambled = ((number * 282_427L) + 451_230) % FourLetters;
        var letters = $"{Letter(scrambled / (26 * 26 * 26))}{Letter(scrambled / (26 * 26))}{Letter(scrambled / 26)}{Letter(scrambled)}";
        return number < FourLetters ? letters : letters + Letter(number / FourLetters);
    }

    public int PickSymbol() => Math.Min(symbols - 1, Array.BinarySearch(popularity, Dice.Fraction() * popularity[^1]) is var found && found < 0 ? ~found : found);

    public string PickMember() => Members[Dice.MostlySmall(Members.Length)];

    public void Write(in Command command)
    {
        var row = command with { Time = Now };
        writer.Write(row);
        Market?.Play(row);
    }

    /// <summary>A new order from some member, with the next id. It is not written yet.</summary>
    public Command Order(string symbol, Side side, OrderType type, long quantity, long? cents) =>
        Command.New(Now, symbol, (++Orders).ToString(CultureInfo.InvariantCulture), side, type, quantity, cents is { } limit ? Cents(Math.Max(1, limit)) : null) with { Member = PickMember() };

    public void Cancel(in Command order) => Write(Command.Cancel(Now, order.Symbol, order.Id) with { Member = order.Member });

    /// <summary>A time that is a fraction of the way between two others, to the microsecond.</summary>
    public static MarketTime Between(MarketTime start, MarketTime end, double fraction) =>
        start
        + TimeSpan.FromMicroseconds(
            Math.Max(
                0,
                Math.Min(
                    (long)((end - start).TotalMicroseconds * fraction), (long)(end - start).TotalMicroseconds - 1)));

    private static char Letter(long number) => (char)('A' + (number % 26));

    private static double[] RunningTotals(int count)
    {
        var (totals, total) = (new double[count], 0.0);
        for (var rank = 0; rank < count; rank++)
        {
            totals[rank] = total += 1.0 / (rank + 1);
        }

        return totals;
    }
}
