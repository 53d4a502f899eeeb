namespace AuctionEngine.Pricing;

/// <summary>The prices that a price rule chooses among, and what each of its steps keeps of them (rule 10.1).</summary>
/// <remarks>
/// Nothing changes between two working prices, so the ticks there are one stretch, however many they are.
/// </remarks>
internal sealed class Candidates(Curves curves)
{
    private readonly List<Price> marked = [];
    private List<Stretch> left = [];
    private List<Stretch> kept = [];
    private Price tieBreaker;
    private PriceGrid grid;

    /// <summary>The lowest and the highest that are left, if any is.</summary>
    public PriceRange? Span => left.Count == 0 ? null : new(left[0].Low, left[^1].High);

    /// <summary>Starts with the ticks, the working prices and the tie breaker that lie in a range.</summary>
    public void Start(PriceRange range, long matchedShares, in AuctionTerms terms)
    {
        tieBreaker = terms.TieBreaker;
        grid = terms.Grid;
        marked.Clear();
        curves.Buys.CollectPrices(range, marked);
        curves.Sells.CollectPrices(range, marked);
        if (range.Contains(tieBreaker))
        {
            marked.Add(tieBreaker);
        }

        marked.Sort();
        left.Clear();
        var next = range.Low;
        foreach (var price in marked)
        {
            // A price can be marked by both sides, and as the tie breaker too.
            if (price >= next)
            {
                Add(grid.AtOrAbove(next), grid.Below(price), matchedShares);
                Add(price, price, matchedShares);
                next = new(price.Units + 1);
            }
        }

        Add(grid.AtOrAbove(next), grid.AtOrBelow(range.High), matchedShares);
    }

    /// <summary>Takes a step, unless it would keep no price, and says whether it did.</summary>
    public bool Take(PriceStep step)
    {
        kept.Clear();
        Keep(step);
        if (kept.Count == 0)
        {
            return false;
        }

        (left, kept) = (kept, left);
        return true;
    }

    /// <summary>The prices that are left, with neighbours joined into ranges.</summary>
    public List<PriceRange> Ranges()
    {
        var ranges = new List<PriceRange>();
        foreach (var (index, stretch) in left.Index())
        {
            if (index > 0 && left[index - 1].Place == stretch.Place - 1)
            {
                ranges[^1] = ranges[^1] with { High = stretch.High };
            }
            else
            {
                ranges.Add(new(stretch.Low, stretch.High));
            }
        }

        return ranges;
    }

    private void Keep(PriceStep step)
    {
        switch (step)
        {
            case PriceStep.EnteredPrices:
                KeepEach(static stretch => stretch.IsBuyPrice || stretch.IsSellPrice);
                break;
            case PriceStep.BetterOrdersFilled:
                KeepEach(static stretch => stretch.FillsBetterOrders);
                break;
            case PriceStep.LeastImbalance:
                KeepLeast(static (stretch, _) => Math.Abs(stretch.Surplus));
                break;
            case PriceStep.UnfilledLimit:
                KeepEach(
                    static stretch => (stretch.Surplus > 0 && stretch.IsBuyPrice)
                        || (stretch.Surplus < 0 && stretch.IsSellPrice));
                break;
            case PriceStep.MarketPressure:
                KeepPressed();
                break;
            case PriceStep.NearestReference:
                KeepNearest();
                break;
            case PriceStep.Midpoint:
                KeepMidpoint();
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(step));
        }
    }

    private void KeepEach(Predicate<Stretch> test)
    {
        foreach (var stretch in left)
        {
            if (test(stretch))
            {
                kept.Add(stretch);
            }
        }
    }

    private void KeepLeast(Func<Stretch, Price, long> measure)
    {
        var least = long.MaxValue;
        foreach (var stretch in left)
        {
            var value = measure(stretch, tieBreaker);
            if (value < least)
            {
                least = value;
                kept.Clear();
            }

            if (value == least)
            {
                kept.Add(stretch);
            }
        }
    }

    private void KeepPressed()
    {
        if (left.FindLastIndex(static stretch => stretch.Surplus > 0) is >= 0 and var highest)
        {
            kept.Add(left[highest].Only(left[highest].High));
        }

        if (left.FindIndex(static stretch => stretch.Surplus < 0) is >= 0 and var lowest)
        {
            kept.Add(left[lowest].Only(left[lowest].Low));
        }
    }

    private void KeepNearest()
    {
        KeepLeast(static (stretch, target) => Math.Abs((stretch.Nearest(target) - target).Units));
        var higher = kept[^1];
        kept.Clear();
        kept.Add(higher.Only(higher.Nearest(tieBreaker)));
    }

    private void KeepMidpoint()
    {
        var span = Span.GetValueOrDefault();
        var midpoint = grid.Nearest((span.Low.Units + span.High.Units) / 2m);

        // Between prices that are off the ticks, rounding could leave the range in which so many shares match.
        kept.Add(left[0].Only(span.Clamp(midpoint)));
    }

    private void Add(Price low, Price high, long matchedShares)
    {
        if (low > high)
        {
            return;
        }

        var asBuy = Rank.Of(low, isBuy: true);
        var buys = curves.Buys.Around(asBuy);
        var sells = curves.Sells.Around(asBuy.Opposite);
        left.Add(new(low, high, Place: left.Count)
        {
            Surplus = buys.AtOrAhead - sells.AtOrAhead,
            IsBuyPrice = buys.AtOrAhead > buys.Ahead,
            IsSellPrice = sells.AtOrAhead > sells.Ahead,
            FillsBetterOrders = buys.Ahead <= Math.Max(matchedShares, curves.Buys.MarketShares)
                && sells.Ahead <= Math.Max(matchedShares, curves.Sells.MarketShares),
        });
    }

    /// <summary>One price, or the ticks between two, all of which have the same shares.</summary>
    private readonly record struct Stretch(Price Low, Price High, int Place)
    {
        /// <summary>The buy shares less the sell shares.</summary>
        public long Surplus { get; init; }

        public bool IsBuyPrice { get; init; }

        public bool IsSellPrice { get; init; }

        public bool FillsBetterOrders { get; init; }

        public Price Nearest(Price target) => new PriceRange(Low, High).Clamp(target);

        public Stretch Only(Price price) => this with { Low = price, High = price };
    }
}
