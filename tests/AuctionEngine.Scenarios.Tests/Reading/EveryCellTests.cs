using static AuctionEngine.Scenarios.Tests.Files;

namespace AuctionEngine.Scenarios.Tests;

/// <summary>No filled cell is dropped without a word: every action against every column.</summary>
public class EveryCellTests
{
    /// <summary>
    /// R: it is read into the command. w: it is ignored with a warning. x: it is refused. c: it is a comment.
    /// The rules' tests show what the exchange does with what is read.
    /// </summary>
    private const string Table = """
                         symbol id member side type tif qty price display flags bid ask seconds auction improve_price directed_to counterparty capacity note level ratio
        new              R      R  R      R    R    R   R   R     R       R     w   w   x       x       R             R           x            R        c    x     x
        cancel           R      R  R      R    R    R   R   R     R       R     w   w   x       R       R             R           x            R        c    x     x
        modify           R      R  R      R    R    R   R   R     R       R     w   w   x       R       R             R           x            R        c    x     x
        force_cancel     R      R  R      R    R    R   R   R     R       R     w   w   x       R       R             R           x            R        R    x     x
        quote            R      w  w      x    w    w   w   x     w       x     R   R   x       x       x             x           x            w        c    x     x
        tape             R      w  w      w    w    w   R   R     w       x     w   w   x       x       x             x           x            w        c    x     x
        route_result     R      R  R      w    w    w   R   R     w       w     w   w   x       x       w             w           x            w        c    x     x
        list             R      w  w      w    w    w   w   R     w       R     x   x   x       x       x             x           x            w        R    x     x
        halt             R      w  w      w    w    w   x   x     w       x     x   x   x       x       x             x           x            w        R    x     x
        resume           R      w  w      w    w    w   x   x     w       x     x   x   R       x       x             x           x            w        R    x     x
        ipo              R      w  w      w    w    w   x   x     w       x     x   x   R       x       x             x           x            w        R    x     x
        extend           R      w  w      w    w    w   x   x     w       x     x   x   R       x       x             x           x            w        R    x     x
        hold             R      w  w      w    w    w   x   x     w       x     x   x   x       x       x             x           x            w        R    x     x
        release          R      w  w      w    w    w   x   x     w       x     R   R   x       x       x             x           x            w        R    x     x
        delay            R      w  w      w    w    w   x   x     w       x     x   x   R       R       x             x           x            w        R    x     x
        suspend          R      w  w      w    w    w   x   x     w       x     x   x   x       R       x             x           x            w        R    x     x
        reinstate        R      w  w      w    w    w   x   x     w       x     x   x   x       R       x             x           x            w        R    x     x
        circuit_breaker  R      w  w      w    w    w   x   x     w       x     x   x   x       x       x             x           x            w        R    R     x
        lift             R      w  w      w    w    w   x   x     w       x     x   x   x       x       x             x           x            w        R    x     x
        correct_close    R      w  w      w    w    w   x   R     w       x     x   x   x       x       x             x           x            w        R    x     x
        correct_official R      w  w      w    w    w   x   R     w       x     x   x   x       R       x             x           x            w        R    x     x
        issue_price      R      w  w      w    w    w   x   R     w       x     x   x   x       x       x             x           x            w        R    x     x
        bust             R      R  w      w    w    w   x   x     w       x     x   x   x       x       x             x           x            w        R    x     x
        register         R      w  R      x    w    w   x   x     w       x     x   x   x       x       x             x           x            w        R    x     x
        permit           x      w  R      x    w    w   x   x     w       x     x   x   x       x       x             x           R            w        R    x     x
        revoke           x      w  R      x    w    w   x   x     w       x     x   x   x       x       x             x           R            w        R    x     x
        cancel_all       R      x  R      R    x    x   x   x     x       x     x   x   x       x       x             x           x            x        R    x     x
        block            x      x  R      x    x    x   x   x     x       R     x   x   x       x       x             x           x            x        R    x     x
        unblock          x      x  R      x    x    x   x   x     x       x     x   x   x       x       x             x           x            x        R    x     x
        split            R      w  w      w    w    w   x   x     w       x     x   x   x       x       x             x           x            w        R    x     R
        dividend         R      w  w      w    w    w   x   R     w       x     x   x   x       x       x             x           x            w        R    x     x
        delist           R      w  w      w    w    w   x   x     w       x     x   x   x       x       x             x           x            w        R    x     x
        withdraw_actions R      w  w      w    w    w   x   x     w       x     x   x   x       x       x             x           x            w        R    x     x
        advance          w      w  w      w    w    w   x   x     w       x     x   x   x       x       x             x           x            w        R    x     x
        settings         w      w  w      w    w    w   x   x     w       x     x   x   x       x       x             x           x            w        R    x     x
        end              w      w  w      w    w    w   x   x     w       x     x   x   x       x       x             x           x            w        c    x     x
        """;

    private static readonly string[][] Rows =
        [.. Table.Split('\n').Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))];

    public static TheoryData<string> EveryAction => [.. Spellings.Actions.Words];

    [Fact]
    public void The_table_has_every_column() =>
        Assert.Equal(Column.AllNames.Except(["time", "date", "action"]).Order(), Rows[0].Order());

    [Theory]
    [MemberData(nameof(EveryAction))]
    public void Each_cell_is_read_refused_or_warned_of(string action)
    {
        var expected = Assert.Single(Rows, row => row[0] == action).Skip(1);

        Assert.Equal(
            Rows[0].Zip(expected, (column, fate) => $"{column} {fate}"),
            Rows[0].Select(column => $"{column} {FateOf(action, column)}"));
    }

    [Fact]
    public void A_warning_comes_once_and_a_refusal_says_what_the_action_takes()
    {
        var warnings = new List<string>();
        Commands(Utf8("action,symbol,bid,qty\nquote,A,10,100\nquote,A,10,200\n"), warnings.Add);
        var refusal = Assert.Throws<ScenarioException>(() => Commands("action,symbol,seconds\nhalt,A,300\n"));

        Assert.Equal(["day.csv, line 2: 'quote' takes no qty, so that column is ignored on such rows."], warnings);
        Assert.Equal(
            "day.csv, line 2, column seconds: Found '300', but expected nothing: 'halt' takes only symbol, note.",
            refusal.Message);
    }

    [Theory]
    [InlineData("LMT,OPG,10", OrderType.Loo)]
    [InlineData("MKT,OPG,", OrderType.Moo)]
    [InlineData(",CLS,10", OrderType.Loc)]
    [InlineData(",At The Close,", OrderType.Moc)]
    [InlineData("lloc,CLS,10", OrderType.Lloc)]
    public void A_brokers_time_in_force_means_on_open_or_on_close(string terms, OrderType type)
    {
        var order = Assert.Single(
            Commands($"Action,Quantity,Symbol,OrderType,TimeInForce,LmtPrice\nSELL,300,A,{terms}\n"));

        Assert.Equal(
            ("2", Side.Sell, type, TimeInForce.Day), (order.Id.ToString(), order.Side, order.Type, order.TimeInForce));
    }

    [Theory]
    [InlineData("new,A,1,buy,moc,opg,100,,", "column tif")]
    [InlineData("new,A,1,buy,STP LMT,,100,10,", "is a stop order")]
    [InlineData("new,A,1,buy,,,100,,10", "does not take its price from bid or ask")]
    [InlineData("SELL,A,1,buy,,,100,10,", "column side")]
    [InlineData("modify,A,1,,limit,,100,market,", "column price")]
    [InlineData("route_result,A,1,,,,100,market,", "column price")]
    public void Cells_that_contradict_each_other_are_refused(string row, string message) => Assert.Contains(
        message,
        Assert.Throws<ScenarioException>(
            () => Commands($"action,symbol,id,side,type,tif,qty,price,bid\n{row}\n")).Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData(",1,A,,,", "seconds")]
    [InlineData(",,A,1,,", "level")]
    [InlineData(",,A,,1,", "qty")]
    [InlineData(",,A,,,1", "ratio")]
    [InlineData(",,A,,1", "qty")]
    [InlineData(", ,A,\"\",\"1\"", "qty")]
    [InlineData(",,A,,,", null)]
    [InlineData(",,A,", null)]
    [InlineData(", ,A, ,\"\", ", null)]
    public void A_filled_cell_is_found_wherever_it_is_among_empty_ones(string cells, string? refused)
    {
        using var reader = ScenarioReader.FromText($"time,action,seconds,symbol,level,qty,ratio\n9:00,halt{cells}\n");

        var error = Record.Exception(() => Assert.Single(reader.ReadAll()));

        Assert.Equal(refused, error is null ? null : Assert.IsType<ScenarioException>(error).Column);
    }

    private static char FateOf(string action, string column)
    {
        var cells = LeastCells(action);
        if (cells.GetValueOrDefault(column) == Example(action, column))
        {
            // It has only one value, so it is read if the row cannot do without it.
            cells.Remove(column);
            return Assert.Throws<ScenarioException>(() => Read(cells, _ => { })).Column == column ? 'R' : 'c';
        }

        var before = Read(cells, _ => Assert.Fail($"The plainest {action} gave a warning."));
        cells[column] = Example(action, column);
        var warned = false;
        try
        {
            var after = Read(
                cells, warning => warned = warning.Contains($"takes no {column}", StringComparison.Ordinal));
            return (warned, after == before) switch
            {
                (true, _) => 'w',
                (_, true) => 'c',
                _ => 'R',
            };
        }
        catch (ScenarioException refusal) when (refusal.Column == column)
        {
            return 'x';
        }
    }

    private static (Command? Command, long? Seed) Read(Dictionary<string, string> cells, Action<string> warn)
    {
        var text = $"{string.Join(',', cells.Keys)}\n{string.Join(',', cells.Values)}\n";
        using var reader = new ScenarioReader(new MemoryStream(Utf8(text)), "day.csv", null, warn);
        return (reader.ReadAll().Cast<Command?>().SingleOrDefault(), reader.Seed);
    }

    private static Dictionary<string, string> LeastCells(string action)
    {
        var cells = new Dictionary<string, string> { ["time"] = "10:00", ["action"] = action };
        if (Vocabulary.TryParse(action, out CommandAction known) && known.Describe() is var description)
        {
            cells["symbol"] =
                description.Symbol switch { SymbolChoices.None => "", SymbolChoices.Star => "*", _ => "A" };
            cells["id"] = description.NeedsId ? "1" : "";
            if (description.Needs is { } needed)
            {
                cells[needed.Name] = needed.Form == FieldForm.Ratio ? "1:10" : "1";
            }
        }

        if (action == "new")
        {
            cells["side"] = "sell";
            cells["qty"] = "100";
            cells["price"] = "10";
        }

        return cells;
    }

    /// <summary>The first choice of each word is its default, which a cancel must tell from none.</summary>
    private static string Example(string action, string column) => (action, column) switch
    {
        ("settings", "note") => "seed=7",
        ("circuit_breaker", "symbol") => "*",
        (_, "ratio") => "2:1",
        ("new", "type") => "loc",
        ("new", "tif") => "gtx",
        (_, "flags") => CommandFields.All.FirstOrDefault(field => field.Form == FieldForm.Flag
            && Takes(action, field))?.Name
            ?? "iso",
        _ when CommandFields.Find(column)!.Words is [var first, ..] => first,
        _ => "2",
    };

    private static bool Takes(string action, CommandField field) =>
        Vocabulary.TryParse(action, out CommandAction known) && known.Describe().Takes(field);
}
