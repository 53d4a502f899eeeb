namespace AuctionEngine.Tests;

/// <summary>A scenario's row in short, such as <c>buy b1 300 10.05 loo member=A</c>.</summary>
/// <remarks>
/// After the action, or a new order's side, come its usual cells in order, with <c>-</c> for an
/// empty one. Then come a type, a time in force, flags and <c>column=value</c>, in any order.
/// The symbol is ZVZZT unless given.
/// </remarks>
internal static class TranscriptRow
{
    private static readonly string[] Types =
        ["limit", "market", "moo", "loo", "lloo", "moc", "loc", "lloc", "mmpi"];

    public static Command Read(string[] words)
    {
        var cells = new Dictionary<string, string> { ["time"] = "00:00", ["symbol"] = "ZVZZT" };
        var isOrder = words[0] is "buy" or "sell" or "short" or "short_exempt";
        cells["action"] = isOrder ? "new" : words[0];
        if (isOrder)
        {
            cells["side"] = words[0];
        }

        var usual = new Queue<string>(UsualColumns(cells["action"]));
        foreach (var word in words.Skip(1))
        {
            var (column, value) = CellOf(word, usual);
            cells[column] = column == "flags" ? $"{cells.GetValueOrDefault(column)} {value}".Trim() : value;
        }

        var csv = $"{string.Join(',', cells.Keys)}\n{string.Join(',', cells.Values)}\n";
        using var reader = ScenarioReader.FromText(csv);
        return reader.ReadAll().Single();
    }

    private static (string Column, string Value) CellOf(string word, Queue<string> usual) => word.Split('=') switch
    {
        ["partial_post" or "stp" or "expected_qty", _] => ("flags", word),
        [var column, var value] => (column, value),
        _ when Types.Contains(word) => ("type", word),
        ["day" or "gtx" or "ioc" or "rho"] => ("tif", word),
        _ when usual.TryDequeue(out var column) => (column, word == "-" ? "" : word),
        _ => ("flags", word),
    };

    private static string[] UsualColumns(string action) => action switch
    {
        "new" or "route_result" => ["id", "qty", "price"],
        "cancel" or "force_cancel" or "modify" or "bust" => ["id"],
        "list" or "correct_close" or "issue_price" or "dividend" => ["price"],
        "tape" => ["qty", "price"],
        "quote" or "release" => ["bid", "ask"],
        "resume" or "ipo" or "extend" => ["seconds"],
        "delay" or "suspend" or "reinstate" => ["auction", "seconds"],
        "correct_official" => ["auction", "price"],
        "register" or "cancel_all" or "block" or "unblock" => ["member"],
        "permit" or "revoke" => ["member", "counterparty"],
        "circuit_breaker" => ["level"],
        "split" => ["ratio"],
        _ => [],
    };
}
