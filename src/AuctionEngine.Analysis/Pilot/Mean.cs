namespace AuctionEngine.Analysis.Pilot;

/// <summary>A weighted mean, to four decimals. With no weight there is none.</summary>
internal sealed class Mean
{
    private decimal sum;
    private decimal weights;

    public decimal? Value => weights == 0 ? null : decimal.Round(sum / weights, 4, MidpointRounding.AwayFromZero);

    public void Add(decimal? value, decimal weight)
    {
        if (value is { } known)
        {
            sum = sum + (known * weight);
            weights = weights + weight;
        }
    }
}
