namespace AuctionEngine.Scenarios;

/// <summary>Plays the rows of a plain list of orders into one auction for each symbol.</summary>
/// <param name="file">What messages call the file.</param>
/// <param name="warn">Is told of what may be a mistake.</param>
internal sealed class OrderList(string file, Action<string> warn)
{
    private readonly OrderedDictionary<string, OrderListBook> books = [];
    private readonly Dictionary<string, string> symbolsByLetters = [];
    private OrderListBook? latest;
    private int rows;

    /// <summary>
    /// In the order that their symbols first came. A list with no symbols has one, whose symbol is empty.
    /// </summary>
    public IReadOnlyList<CallAuction> Auctions =>
        books.Count == 0 ? [new()] : [.. books.Values.Select(book => book.Auction)];

    /// <exception cref="ScenarioException">The row cannot be played, and has changed nothing.</exception>
    public void Play(in OrderListRow row)
    {
        rows++;
        if (row.Action == CommandAction.New)
        {
            // The reader gives one string for each symbol.
            if (!ReferenceEquals(latest?.Auction.Symbol, row.Symbol))
            {
                latest = books.GetValueOrDefault(row.Symbol) ?? Open(row);
            }

            latest.Add(row, rows);
        }
        else
        {
            BookOfOpenOrder(row).Change(row);
        }
    }

    private OrderListBook Open(in OrderListRow row)
    {
        if (books.Count > 0 && (row.Symbol.Length == 0 || books.ContainsKey("")))
        {
            throw new ScenarioException(
                file, row.Line, "symbol", "Some orders have a symbol and some have none. Give each its own.");
        }

        if (books.Count == Limits.Symbols)
        {
            var problem = FormattableString.Invariant(
                $"The list has more than {Limits.Symbols:N0} symbols, which is the limit.");
            throw new ScenarioException(file, row.Line, "symbol", problem) { IsFatal = true };
        }

        WarnIfLookalike(row);
        return books[row.Symbol] = new(row.Symbol, file, warn);
    }

    /// <summary>BRK.B and BRK-B may be one stock, whose orders would then miss each other.</summary>
    private void WarnIfLookalike(in OrderListRow row)
    {
        var letters = string.Concat(row.Symbol.Where(char.IsLetterOrDigit));
        if (!symbolsByLetters.TryAdd(letters, row.Symbol))
        {
            var symbols = $"{SafeText.Quote(symbolsByLetters[letters])} and {SafeText.Quote(row.Symbol)}";
            warn(FormattableString.Invariant(
                $"{file}, line {row.Line}: {symbols} look alike, but each has its own auction."));
        }
    }

    /// <summary>A cancel or a modify may leave its symbol out, if the list has only one.</summary>
    private OrderListBook BookOfOpenOrder(in OrderListRow row)
    {
        if (row.Symbol.Length == 0 && books.Count > 0)
        {
            return books.Count == 1
                ? books.GetAt(0).Value
                : throw new ScenarioException(
                    file, row.Line, "symbol", "Found nothing, but expected the order's symbol.");
        }

        return books.GetValueOrDefault(row.Symbol) ?? new(row.Symbol, file, warn);
    }
}
