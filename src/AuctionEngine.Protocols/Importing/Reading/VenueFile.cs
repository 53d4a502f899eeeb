using System.Globalization;
using System.Text.RegularExpressions;

namespace AuctionEngine.Protocols.Importing;

/// <summary>A file of market data, unpacked.</summary>
/// <param name="Name">Its path, which may hold a date and a symbol.</param>
/// <param name="Stream">All its bytes.</param>
/// <param name="Head">The first <see cref="HeadLength"/> of them.</param>
internal sealed partial record VenueFile(string Name, Stream Stream, byte[] Head)
{
    public const int HeadLength = 16 * 1024;

    /// <summary>A date such as 2020-01-30 or 20200130, or as Nasdaq writes one: 01302020 or S013020.</summary>
    public DateOnly? DateInName
    {
        get
        {
            string[] forms = ["yyyy-MM-dd", "yyyyMMdd", "MMddyyyy", "'S'MMddyy"];
            foreach (Match match in DateText().Matches(Path.GetFileName(Name)))
            {
                if (DateOnly.TryParseExact(match.Value, forms, CultureInfo.InvariantCulture, default, out var date)
                    && date.Year is >= 1990 and <= 2199)
                {
                    return date;
                }
            }

            return null;
        }
    }

    /// <summary>The symbol of a name such as <c>AAPL_2012-06-21_34200000_57600000_message_10.csv</c>.</summary>
    public string? SymbolInName =>
        LobsterName().Match(Path.GetFileName(Name)) is { Success: true } match ? match.Value : null;

    [GeneratedRegex("(?<![0-9])([0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{8}|^S[0-9]{6})(?![0-9])")]
    private static partial Regex DateText();

    [GeneratedRegex("^[A-Z0-9.+-]{1,8}(?=_[0-9]{4}-[0-9]{2}-[0-9]{2})")]
    private static partial Regex LobsterName();
}
