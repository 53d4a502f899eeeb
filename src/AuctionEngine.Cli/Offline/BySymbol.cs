namespace AuctionEngine.Cli;

/// <summary>
/// An option's value for each symbol: <c>10.00</c> for all, <c>AAA=20,BBB=55</c>, or both in one list.
/// </summary>
internal sealed class BySymbol<T>
    where T : struct
{
    private const string AnySymbol = "";

    // Boxed, since a dictionary of structs would be compiled at every start.
    private readonly Dictionary<string, object> values = [];

    /// <exception cref="FormatException">A value cannot be read, or a symbol has two.</exception>
    public BySymbol(string text, Func<string, T> parse)
    {
        foreach (var item in text.Split(','))
        {
            var sign = item.LastIndexOf('=');
            var symbol = sign < 0 ? AnySymbol : item[..sign].Trim().ToUpperInvariant();

            // So 10,05 is not taken for 10, nor AAA=10,05 for a price of 5 for all the others.
            if (symbol == AnySymbol && values.Count > 0)
            {
                throw new FormatException(
                    $"'{text}' is not one value, or a list of SYMBOL=VALUE with a value for any other symbol first.");
            }

            if (!values.TryAdd(symbol, parse(item[(sign + 1)..])))
            {
                throw new FormatException($"'{text}' gives {symbol} twice.");
            }
        }
    }

    public IEnumerable<string> Symbols => values.Keys.Where(symbol => symbol != AnySymbol);

    public T? For(string symbol) => (T?)(values.GetValueOrDefault(symbol) ?? values.GetValueOrDefault(AnySymbol));
}
