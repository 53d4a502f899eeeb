namespace AuctionEngine.TestSupport;

/// <summary>A stock that runs into its price bands, and is priced on the edges between the tiers of us-2026.</summary>
internal sealed class RandomBandedStock(Dice dice, int index) : RandomStock(dice, index)
{
    private readonly bool tier1 = dice.Chance(50);
    private readonly int restless = dice.Pick(2, 5, 10, 20);

    /// <summary>A guess at the band reference, and at the margin in percent.</summary>
    private long reference;
    private int margin;

    protected override Command[] Listing()
    {
        if (Dice.Chance(50))
        {
            Middle = Dice.Pick(1_000, 7_499, 7_500, 30_000, 30_100, 101_000, 250_000, 500_000);
        }

        reference = Middle;
        margin = Middle > 30_000 ? (tier1 ? 5 : 10) : 20;
        var listing = base.Listing().Single();
        return [listing with { Traits = listing.Traits | (tier1 ? ListingTraits.Tier1 : 0) }];
    }

    protected override Command Act(Hour hour)
    {
        if (Dice.Chance(restless))
        {
            // To a band, or by enough to move the reference, or back.
            var percent = Dice.Pick(margin, margin, 2 * margin, 1, 2, 4, 0);
            reference = Dice.Chance(30) ? Middle : reference;
            Middle = reference * (100 + (Dice.Pick(-1, 1) * percent)) / 100;
        }

        return base.Act(hour);
    }
}
