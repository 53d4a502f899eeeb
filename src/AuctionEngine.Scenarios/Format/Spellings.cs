namespace AuctionEngine.Scenarios;

/// <summary>
/// The words that files use, with the other names that people have for them. A word needs no line here to be read.
/// </summary>
internal static class Spellings
{
    /// <summary>By <see cref="Column.Index"/>.</summary>
    public static Lexicon Columns => field ??= new(
        Column.AllNames,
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
        "note notes",
        "date tradedate");

    /// <summary>
    /// The rows of a scenario: each <see cref="CommandAction"/> by its number, and the two that are no command.
    /// </summary>
    public static Lexicon Actions => field ??= new(
        [.. Enum.GetNames<CommandAction>().Select(Vocabulary.WordFor), "settings", "end"],
        "new add neworder submit insert",
        "cancel cxl delete",
        "modify amend replace cancelreplace");

    public static Lexicon Sides => field ??= new(
        CommandFields.Side.Words,
        "buy b bid buytocover",
        "sell s ask offer selllong",
        "short ss sshort sellshort shortsell shortsale",
        "short_exempt sse sx ssx sellshortexempt shortsellexempt");

    /// <summary>
    /// Each <see cref="OrderType"/> by its number, and <c>rho</c>, which is short for the time in force.
    /// </summary>
    public static Lexicon Types => field ??= new(
        [.. CommandFields.Type.Words, "rho"],
        "limit lmt lim",
        "market mkt",
        "moo marketonopen",
        "loo limitonopen",
        "lloo latelimitonopen",
        "moc marketonclose",
        "loc limitonclose",
        "lloc latelimitonclose",
        "mmpi marketmakerpriceimproving",
        "rho regularhoursonly");

    /// <summary>
    /// Each <see cref="TimeInForce"/> by its number, and a broker's two words for on-open and on-close.
    /// </summary>
    public static Lexicon Tifs => field ??= new(
        [.. CommandFields.Tif.Words, "opg", "cls"],
        "gtx goodtilextended goodtillextended",
        "ioc immediateorcancel",
        "rho regularhoursonly",
        "opg attheopening attheopen onopen",
        "cls attheclose atc onclose");

    /// <summary>
    /// The side that a broker's basket has as its action. "Bid" or "ask" there may be a quote, so they are none.
    /// </summary>
    public static Side? SideAsAction(string text) =>
        Sides.Find(text) is >= 0 and var side && text.ToLowerInvariant() is not ("bid" or "ask" or "offer")
            ? (Side)side
            : null;

    /// <summary>The choices of a field that is one word.</summary>
    public static Lexicon Of(CommandField field) => field.Name switch
    {
        "side" => Sides,
        "auction" => new(field.Words, "open opening", "close closing"),
        "capacity" => new(field.Words, "agency a agent", "principal p"),
        _ => new(field.Words),
    };
}
