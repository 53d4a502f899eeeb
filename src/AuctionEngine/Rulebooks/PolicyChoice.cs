using AuctionEngine.Listings;

namespace AuctionEngine.Rulebooks;

/// <summary>Composes a rulebook's policies. Each key chooses for itself, so a rulebook file can mix them.</summary>
internal static class PolicyChoice
{
    public static RulePolicies For(Rulebook rules) => new()
    {
        Entry = EntryOf(rules),
        LatePrices = new TwoSidedCap(),
        Reference = new OwnThenNationalQuote(rules.WidestReferenceRangePercent),
        Collar = new CollarPriceRange(rules.CollarPercent),
        Price = rules.PriceRule,
        Ipo = new FiledExtensions(rules, rules.Extension),
        Halt = new FiledExtensions(rules, rules.HaltPriceMoveExtension),
        Feed = new FeedCadence(rules),
    };

    private static IEntryRules EntryOf(Rulebook rules)
    {
        IEntryRules entry = new FiledWindows();
        if (rules.HaltBarsAuctionOrders)
        {
            entry = new HaltBarsAuctionOrders(entry);
        }

        if (rules.OnOpenOrdersJoinIpo)
        {
            entry = new OnOpenOrdersJoinIpo(entry);
        }

        return entry;
    }
}
