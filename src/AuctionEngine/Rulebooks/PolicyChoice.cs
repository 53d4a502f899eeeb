using AuctionEngine.Listings;

namespace AuctionEngine.Rulebooks;

/// <summary>Composes a rulebook's policies. Each key chooses for itself, so a rulebook file can mix them.</summary>
internal static class PolicyChoice
{
    public static RulePolicies For(Rulebook rules) => new()
    {
        Entry = EntryOf(rules),
        LatePrices = rules.LateOrdersFollowNationalBest ? new NationalBestCap() : new TwoSidedCap(),
        Reference = rules.ValidQuoteTiers.Count > 0
            ? new ValidNationalQuote([.. rules.ValidQuoteTiers])
            : new OwnThenNationalQuote(rules.WidestReferenceRangePercent),
        Collar = rules.CollarTiers.Count > 0
            ? new TieredCollar([.. rules.CollarTiers])
            : new CollarPriceRange(rules.CollarPercent),
        Price = rules.PriceRule,
        Ipo = new FiledExtensions(rules, rules.Extension),
        Halt = rules.CollaredReopenings
            ? new WideningCollar(rules)
            : new FiledExtensions(rules, rules.HaltPriceMoveExtension),
        Feed = new FeedCadence(rules),
        Bands = rules.PriceBands ? new TieredBands(rules) : null,
    };

    private static IEntryRules EntryOf(Rulebook rules)
    {
        IEntryRules entry = new FiledWindows();
        if (rules.LimitOnCloseCutoff is not null)
        {
            entry = new LaterLimitOnClose(entry);
        }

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
