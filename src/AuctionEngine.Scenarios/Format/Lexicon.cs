namespace AuctionEngine.Scenarios;

/// <summary>A set of words, each with the other names that people use for it. Letter case, spaces and punctuation do not count.</summary>
internal sealed class Lexicon
{
    private readonly string[][] entries;

    /// <param name="entries">For each value in order, its own word and then its other names, with spaces between.</param>
    private Lexicon(params string[] entries) => this.entries = Array.ConvertAll(entries, entry => entry.Split(' '));

    /// <summary>In the order of <see cref="Column"/>.</summary>
    public static Lexicon Columns { get; } = new(
        "time timestamp datetime timeet transacttime",
        "action command",
        "symbol ticker sym tickersymbol stock security instrument",
        "id orderid clordid clientorderid ordid oid orderno ordernumber",
        "member memberid firm mpid participant",
        "side buysell bs direction orderside",
        "type ordertype ordtype",
        "tif timeinforce",
        "qty quantity shares size orderqty orderquantity ordersize contracts",
        "price limitprice limit px limitpx lmtprice orderprice",
        "display displayqty displaysize displayquantity maxfloor",
        "flags flag",
        "bid bidprice",
        "ask askprice offer offerprice",
        "seconds secs",
        "auction",
        "improve_price",
        "directed_to",
        "counterparty",
        "capacity",
        "note notes",
        "date tradedate");

    /// <summary>In the order of <see cref="CommandAction"/>, and then the two rows that are no command.</summary>
    public static Lexicon Actions { get; } = new(
        "new add neworder submit", "cancel cxl", "modify amend replace", "quote", "tape", "route_result", "list", "halt", "resume", "ipo", "extend", "hold", "release",
        "delay", "suspend", "reinstate", "lift", "correct_close", "correct_official", "issue_price", "bust", "force_cancel", "register", "permit", "revoke", "advance",
        "settings", "end");

    /// <summary>In the order of <see cref="Side"/>.</summary>
    public static Lexicon Sides { get; } = new("buy b bid buytocover", "sell s ask offer selllong", "short ss sellshort shortsell shortsale", "short_exempt sse sx ssx sellshortexempt shortsellexempt");

    /// <summary>In the order of <see cref="OrderType"/>, and then <c>rho</c>.</summary>
    public static Lexicon Types { get; } = new(
        "limit lmt lim", "market mkt", "moo marketonopen", "loo limitonopen", "lloo latelimitonopen", "moc marketonclose", "loc limitonclose", "lloc latelimitonclose",
        "mmpi marketmakerpriceimproving", "rho regularhoursonly");

    /// <summary>In the order of <see cref="TimeInForce"/>.</summary>
    public static Lexicon Tifs { get; } = new("day", "gtx goodtilextended goodtillextended", "ioc immediateorcancel", "rho regularhoursonly");

    /// <summary>In the order of <see cref="AuctionKind"/>.</summary>
    public static Lexicon Auctions { get; } = new("open opening", "close closing", "ipo", "halt");

    /// <summary>In the order of <see cref="Capacity"/>.</summary>
    public static Lexicon Capacities { get; } = new("agency a agent", "principal p");

    /// <summary>In the order of the bits of <see cref="OrderInstructions"/>.</summary>
    public static Lexicon OrderFlags { get; } = new("no_slide", "post_only", "partial_post", "iso", "route");

    /// <summary>In the order of the bits of <see cref="ListingTraits"/>.</summary>
    public static Lexicon ListingFlags { get; } = new("ipo", "restricted", "option", "penny");

    public IEnumerable<string> Words => entries.Select(entry => entry[0]);

    public string this[int value] => entries[value][0];

    /// <summary>A word's value, or -1.</summary>
    public int Find(string text)
    {
        var key = Key(text);
        for (var value = 0; value < entries.Length; value++)
        {
            if (Array.IndexOf(entries[value], key) > 0 || Key(entries[value][0]) == key)
            {
                return value;
            }
        }

        return -1;
    }

    /// <summary>The value, among those allowed, that a word is probably a misspelling of, or -1.</summary>
    public int FindNear(string text, Func<int, bool> allowed)
    {
        // Other short names are one letter away from too many words.
        var names = entries.Where((_, value) => allowed(value)).SelectMany(entry => entry.Where((name, place) => place == 0 || name.Length > 5)).Select(Key);
        return Spelling.Closest(Key(text), names) is { } name ? Find(name) : -1;
    }

    /// <summary>What to tell someone who wrote a word that is not here.</summary>
    public string Expected(string text) =>
        $"one of {string.Join(", ", Words)}.{(FindNear(text, _ => true) is >= 0 and var value ? $" Did you mean '{this[value]}'?" : "")}";

    private static string Key(string text)
    {
        var key = new char[text.Length];
        var length = 0;
        foreach (var character in text)
        {
            if (character is not ('_' or '-' or '.' or '/' or '\'' or '(' or ')' or '$') && !char.IsWhiteSpace(character))
            {
                key[length++] = char.ToLowerInvariant(character);
            }
        }

        return new(key, 0, length);
    }
}
