namespace AuctionEngine.Books;

/// <summary>The late orders of one side that work at a cap, short of their limits (rule 2.3).</summary>
/// <remarks>
/// Such an order works at the best cap since its entry, so an older one never works behind a newer one. They form a
/// stack of cohorts, and a cap that rises merges the newest. No quote touches an order, and a limit that is reached
/// moves once.
/// </remarks>
internal sealed class LateOrders
{
    // The cohorts from `count` on are empty, and kept for their arrays.
    private Cohort[] cohorts = new Cohort[4];
    private int count;

    /// <summary>The cohorts, from the oldest and most aggressive.</summary>
    public ReadOnlySpan<Cohort> Cohorts => cohorts.AsSpan(0, count);

    /// <summary>Adds the newest order, at a cap that no cohort is behind.</summary>
    public void Add(in Order order, Rank cap)
    {
        if (count == 0 || cohorts[count - 1].Cap != cap)
        {
            if (count == cohorts.Length)
            {
                Array.Resize(ref cohorts, 2 * count);
            }

            cohorts[count].Cap = cap;
            cohorts[count].FirstStamp = order.Stamp;
            count++;
        }

        cohorts[count - 1].Add(order.Limit.Opposite, order.Open);
    }

    public void Take(in Order order, int shares)
    {
        ref var cohort = ref CohortOf(order);
        cohort.Shares -= shares;
        cohort.Limits.Subtract(order.Limit.Opposite, shares);
    }

    public Rank CapOf(in Order order) => CohortOf(order).Cap;

    /// <summary>
    /// Brings every cohort that is behind a cap up to it. Shares that reach their limits go to
    /// <paramref name="levels"/>.
    /// </summary>
    public void Raise(Rank cap, ref Ladder<long> levels)
    {
        if (count == 0 || cohorts[count - 1].Cap >= cap)
        {
            return;
        }

        for (; count > 1 && cohorts[count - 2].Cap <= cap; count--)
        {
            cohorts[count - 2].Absorb(ref cohorts[count - 1]);
        }

        ref var cohort = ref cohorts[count - 1];
        cohort.Cap = cap;
        while (cohort.Limits.BestRank.Opposite <= cap)
        {
            var (limit, shares) = cohort.TakeNearestLimit();
            levels.At(limit.Opposite) += shares;
        }
    }

    private ref Cohort CohortOf(in Order order)
    {
        var first = 0;
        var last = count - 1;
        while (first < last)
        {
            var middle = (first + last + 1) >> 1;
            (first, last) = cohorts[middle].FirstStamp <= order.Stamp ? (middle, last) : (first, middle - 1);
        }

        return ref cohorts[first];
    }

    /// <summary>The orders from one stamp on that share a cap.</summary>
    public struct Cohort
    {
        public Rank Cap;
        public uint FirstStamp;
        public long Shares;

        /// <summary>
        /// Their shares by limit, as the other side sees it, so that the best level is the next to be reached.
        /// </summary>
        public Ladder<long> Limits;

        /// <summary>The levels ever put in, which bounds the work of moving them.</summary>
        private long weight;

        public void Add(Rank limit, long shares)
        {
            Limits.At(limit) += shares;
            Shares += shares;
            weight++;
        }

        public (Rank Limit, long Shares) TakeNearestLimit()
        {
            var level = (Limits.BestRank, Limits.Best);
            Shares -= Limits.Best;
            Limits.RemoveBest();
            return level;
        }

        /// <summary>Takes all of a newer cohort, moving the lighter one's levels into the heavier one.</summary>
        public void Absorb(ref Cohort newer)
        {
            if (newer.weight > weight)
            {
                (this, newer) = (newer with { FirstStamp = FirstStamp }, this);
            }

            while (!newer.Limits.IsEmpty)
            {
                var (limit, shares) = newer.TakeNearestLimit();
                Add(limit, shares);
            }

            newer.weight = 0;
        }
    }
}
