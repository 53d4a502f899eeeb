using AuctionEngine.Analysis.WhatIf;

namespace AuctionEngine.Cli;

/// <summary>The answers of <c>what-if</c> as a table: one row for each outcome.</summary>
internal static class WhatIfRows
{
    public static void Write(string format, Fork fork, IReadOnlyList<Answer> answers, Stream output)
    {
        var question = fork.Question;
        var order = question.Tried;
        RowColumn<Row>[] columns =
        [
            new("case", typeof(string), row => row.Case),
            new("symbol", typeof(string), _ => question.Symbol),
            new("auction", typeof(string), _ => question.Auction.Word()),
            new("rules", typeof(string), row => row.Answer.Rules),
            new("time", typeof(MarketTime), row => row.Outcome.Time),
            new("price", typeof(Price), row => row.Outcome.Price),
            new("shares", typeof(long), row => row.Outcome.Shares),
            new("imbalance", typeof(long), row => row.Outcome.Imbalance),
            new("indicative_price", typeof(Price), row => row.Outcome.IndicativePrice),
            new("collar_low", typeof(Price), row => row.Outcome.Collar?.Low),
            new("collar_high", typeof(Price), row => row.Outcome.Collar?.High),
            OfOrder("entered", typeof(MarketTime), _ => fork.Entry),
            OfOrder("side", typeof(string), _ => order?.Side.Word()),
            OfOrder("qty", typeof(long), row => row.Size),
            OfOrder("type", typeof(string), _ => order?.Type.Word()),
            OfOrder("limit", typeof(Price), _ => order?.Limit),
            OfOrder("filled", typeof(long), row => row.Outcome.Filled),
            OfOrder("filled_earlier", typeof(long), row => row.Outcome.FilledEarlier),
            OfOrder("move_bps", typeof(decimal), row => row.Outcome.BasisPointsFrom(row.Answer.Before)),
            new("collar_binds_from", typeof(long), row => row.Answer.CollarBindsFrom),
        ];
        RowWriter.WriteAll(format, columns, answers.SelectMany(answer => RowsOf(answer, question)), output);
    }

    private static RowColumn<Row> OfOrder(string name, Type type, Func<Row, object?> value) =>
        new(name, type, row => row.Size is null ? null : value(row));

    private static IEnumerable<Row> RowsOf(Answer answer, Question question)
    {
        yield return new("before", answer, answer.Before, Size: null);
        if (answer.After is { } after)
        {
            yield return new("after", answer, after, question.Order?.Quantity);
        }

        foreach (var (size, outcome) in answer.Curve)
        {
            yield return new("sweep", answer, outcome, size);
        }
    }

    private sealed record Row(string Case, Answer Answer, Outcome Outcome, long? Size);
}
