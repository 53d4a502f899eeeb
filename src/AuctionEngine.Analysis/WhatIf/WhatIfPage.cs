using System.Globalization;
using AuctionEngine.Scenarios;
using AuctionEngine.Scenarios.Pages;

namespace AuctionEngine.Analysis.WhatIf;

/// <summary>The answers to a question, for a person.</summary>
internal sealed class WhatIfPage(Fork fork, IReadOnlyList<Answer> answers)
{
    private const int LinesPerChart = 3;

    private readonly Question question = fork.Question;

    private bool Compares => answers.Count > 1;

    public Page ToPage()
    {
        var time = answers[0].Before.Time.GetValueOrDefault();
        List<Block> blocks = [];
        if (question.Tried is { } order)
        {
            var what = question.Order is null ? $"a {order.Type.Title()} order to buy" : $"{order}";
            blocks.Add(
                new Paragraph(
                    $"With {what}, entered at {fork.Entry.Clock()}: the last moment at which the auction takes it."));
        }

        blocks.Add(SideBySide());
        if (question.Sweeps)
        {
            blocks.Add(new Heading("Impact by size"));
            blocks.Add(new Paragraph(string.Join(' ', answers.Select(WhereCollarBinds))));
            blocks.AddRange(answers.Chunk(LinesPerChart).Select(Chart));
            blocks.Add(Curve());
        }

        return new($"{question.Symbol}: the {question.Auction.Title()} of {time.Date.Iso()} {time.Clock()}", blocks);
    }

    private static string PriceOf(Outcome outcome) => outcome.Time is null ? "no auction" : Text(outcome.Price);

    private static string Text(Price? price) => price?.ToString() ?? "none";

    private static string ImbalanceOf(Outcome outcome) => outcome.Imbalance switch
    {
        null => "",
        0 => "0",
        > 0 and var buy => $"{buy.Grouped()} buy",
        { } sell => $"{(-sell).Grouped()} sell",
    };

    private static string Move(Outcome after, Outcome before) =>
        after.BasisPointsFrom(before)?.ToString("+#,0.0;-#,0.0;0.0", CultureInfo.InvariantCulture) ?? "";

    /// <summary>
    /// A size between two that were tried is drawn at the larger one's price, so that no impact is understated.
    /// </summary>
    private static Series LineOf(Answer answer)
    {
        var points = answer.Curve.Prepend((Size: 0, Outcome: answer.Before));
        return new(
            answer.Rules, [.. points.Select(point => ((double)point.Size, (double?)point.Outcome.Price?.Dollars))])
        {
            StepsEarly = true,
        };
    }

    private Grid SideBySide()
    {
        List<(string Header, Outcome Outcome, Outcome? Before)> columns = [];
        foreach (var answer in answers)
        {
            var name = Compares ? $"{answer.Rules} " : "";
            columns.Add((answer.After is null ? answer.Rules : name + "before", answer.Before, null));
            if (answer.After is { } after)
            {
                columns.Add((name + "after", after, answer.Before));
            }
        }

        List<IReadOnlyList<string>> rows =
        [
            Row("price", PriceOf),
            Row("shares", outcome => outcome.Shares.Grouped()),
            Row("imbalance", ImbalanceOf),
            Row("with no collar", outcome => Text(outcome.IndicativePrice)),
            Row("collar", outcome => outcome.Collar?.Span() ?? "none"),
        ];
        if (columns.Exists(column => column.Outcome.Time != columns[0].Outcome.Time))
        {
            rows.Insert(0, Row("time", outcome => outcome.Time?.Clock() ?? ""));
        }

        if (question.Order is not null)
        {
            rows.Add(
                [
                    "move, basis points",
                    .. columns.Select(column => column.Before is { } before ? Move(column.Outcome, before) : ""),
                ]);
            rows.Add(AfterRow("the order's fill", outcome => outcome.Filled));
        }

        if (columns.Exists(column => column.Outcome.FilledEarlier > 0))
        {
            rows.Add(AfterRow("traded before the auction", outcome => outcome.FilledEarlier));
        }

        return new(["", .. columns.Select(column => column.Header)], rows) { WordColumns = [0] };

        string[] Row(string label, Func<Outcome, string> cell) =>
            [label, .. columns.Select(column => cell(column.Outcome))];

        string[] AfterRow(string label, Func<Outcome, long> shares) =>
            [label, .. columns.Select(column => column.Before is null ? "" : shares(column.Outcome).Grouped())];
    }

    private string WhereCollarBinds(Answer answer)
    {
        var subject = Compares ? $"Under {answer.Rules} the" : "The";
        return answer switch
        {
            { CollarBindsFrom: { } size } => $"{subject} collar binds from {size.Shares()}.",
            { Before.Collar: null } => $"{subject} auction has no collar.",
            _ => $"{subject} collar binds at no size.",
        };
    }

    private LineChart Chart(Answer[] lines)
    {
        var series = Array.ConvertAll(lines, LineOf);
        var points = series.SelectMany(line => line.Points).ToList();
        var sizes = Axis.Amounts(points.Select(point => point.X));
        var order = question.Tried!;
        var title =
            $"Auction price by the shares of one more {order.Type.Title()} order to {(order.IsBuy ? "buy" : "sell")}";
        var first = lines[0];
        var under = Compares ? $" under {first.Rules}" : "";
        return new(title, sizes, Axis.Prices(points.Select(point => point.Y).OfType<double>()), series)
        {
            Band = first.CollarBindsFrom is { } size ? ($"the collar binds{under}", size, sizes.High) : null,
            Spot = first.After?.Price is { } price ? ($"{order}{under}", order.Quantity, (double)price.Dollars) : null,
        };
    }

    private Grid Curve()
    {
        var sizes = answers[0].Curve.Select(point => point.Size).ToList();
        string[] headers = Compares
            ? [.. answers.SelectMany(answer => new[] { $"{answer.Rules} price", "basis points", "filled" })]
            : ["price", "basis points", "filled", "shares", "imbalance"];
        var marked = sizes.IndexOf(question.Order?.Quantity ?? 0);
        return new(["size", .. headers], [.. sizes.Select(Row)]) { MarkedRow = marked < 0 ? null : marked };

        string[] Row(long size, int index) =>
            [size.Grouped(), .. answers.SelectMany(answer => Cells(answer.Curve[index].Outcome, answer.Before))];

        string[] Cells(Outcome after, Outcome before)
        {
            string[] cells = [PriceOf(after), Move(after, before), after.Filled.Grouped()];
            return Compares ? cells : [.. cells, after.Shares.Grouped(), ImbalanceOf(after)];
        }
    }
}
