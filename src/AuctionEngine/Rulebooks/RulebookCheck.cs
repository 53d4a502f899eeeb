using System.Globalization;
using System.Runtime.CompilerServices;

namespace AuctionEngine.Rulebooks;

/// <summary>Refuses a rulebook that makes no sense, and names the key as a rulebook file spells it.</summary>
internal static class RulebookCheck
{
    private const int MaxExtensions = 1_000;
    private const int MaxClosures = 1_000;
    private const int MaxTiers = 100;

    /// <summary>Without a floor on the intervals that repeat, one day would have no end of timers.</summary>
    private static readonly TimeSpan Shortest = TimeSpan.FromMilliseconds(1);

    /// <exception cref="ArgumentException">The rulebook makes no sense.</exception>
    public static void Validate(Rulebook rules)
    {
        if (ReferenceEquals(rules, Rulebook.Bats2011) || ReferenceEquals(rules, Rulebook.Bats2012))
        {
            return;
        }

        Require(
            rules.Name is { Length: > 0 } && Names.IsText(rules.Name),
            nameof(rules.Name),
            $"must be {Names.TextRule}, and not empty");
        Require(
            rules.Closures is { Count: <= MaxClosures },
            nameof(rules.Closures),
            $"must be a list of at most {MaxClosures} dates");
        Require(rules.PriceRule is not null, nameof(rules.PriceRule), "must be given");
        CheckHours(rules);

        Length(rules.UpdateInterval, Shortest);
        Length(rules.HaltQuoteOnlyPeriod, Shortest);
        Length(rules.IpoQuoteOnlyPeriod, Shortest);
        Length(rules.Extension, Shortest);
        Length(rules.HaltPriceMoveExtension, Shortest);
        Length(rules.OwnLastSaleAge);
        Length(rules.IpoRandomPeriod);
        Length(rules.PriceMoveWindow);
        Length(rules.ExposureTime);
        Length(rules.AlertLeadTime);
        Count(rules.MaxAutomaticExtensions);

        Percent(rules.CollarPercent, 100);
        Percent(rules.PriceMovePercent, 100);
        Percent(rules.MarketBandPercent, 100);
        Percent(rules.ShortSaleTriggerPercent, 100);
        Percent(rules.WidestReferenceRangePercent, 200);
        Amount(rules.PriceMoveMinimum);
        Amount(rules.MarketBandMinimum);
        CheckPresentDayAuctions(rules);
        CheckBands(rules);
    }

    private static void CheckPresentDayAuctions(Rulebook rules)
    {
        Between(rules.LimitOnCloseCutoff, rules.ClosingCutoff, rules.Close);
        Between(rules.OpeningUpdatesStart, rules.DayStart, rules.OpeningCutoff);
        Between(rules.ClosingUpdatesStart, rules.DayStart, rules.ClosingCutoff);
        Require(
            !(rules.ClosingUpdatesStart - rules.DayStart < rules.EarlyCloseShift),
            nameof(rules.EarlyCloseShift),
            "must leave closing_updates_start after day_start on a day that closes early");
        Tiers(rules.ValidQuoteTiers);
        Tiers(rules.CollarTiers);
        Require(
            rules.ValidQuoteTiers.Count == 0 || rules.WidestReferenceRangePercent is null,
            nameof(rules.WidestReferenceRangePercent),
            "has no effect beside valid_quote_tiers; change those, or make them []");
        Require(
            rules.CollarTiers.Count == 0 || rules.CollarPercent == Rulebook.Bats2011.CollarPercent,
            nameof(rules.CollarPercent),
            "has no effect beside collar_tiers; change those, or make them []");
        Percent(rules.ReopeningStepPercent, 100);
        Amount(rules.ReopeningLowPrice);
        Amount(rules.ReopeningLowPriceStep);
        Count(rules.ReopeningEarlyExtensions);
        Length(rules.ReopeningCloseWindow);
        Length(rules.CircuitBreakerLength, Shortest);
    }

    private static void CheckBands(Rulebook rules)
    {
        Percent(rules.BandTier1Percent, 100);
        Percent(rules.BandTier2Percent, 100);
        Percent(rules.BandLowPricePercent, 100);
        Percent(rules.BandLowestPricePercent, 100);
        Percent(rules.BandMovePercent, 100);
        Percent(rules.BandWideningFactor, 100);
        Amount(rules.BandLowPrice);
        Amount(rules.BandLowestPrice);
        Amount(rules.BandLowestPriceMargin);
        Require(
            rules.BandLowestPrice <= rules.BandLowPrice,
            nameof(rules.BandLowestPrice),
            "must not be above band_low_price");
        Length(rules.BandMeanWindow, Shortest);
        Length(rules.BandReferenceAge, Shortest);
        Length(rules.LimitStateLength, Shortest);
        Length(rules.PauseLength, Shortest);
    }

    private static void Tiers(
        IReadOnlyList<PriceTier>? tiers, [CallerArgumentExpression(nameof(tiers))] string property = "")
    {
        Require(tiers is { Count: <= MaxTiers }, property, $"must be a list of at most {MaxTiers} tiers");
        var below = default(Price);
        foreach (var (index, tier) in tiers!.Index())
        {
            var isLast = index == tiers!.Count - 1;
            Require(
                isLast ? tier.UpTo is null : tier.UpTo > below,
                property,
                "must rise by up_to, and end with a tier that has none");
            Percent(tier.Percent, 100, property);
            below = tier.UpTo.GetValueOrDefault();
        }
    }

    private static void Between(
        TimeOnly? time,
        TimeOnly earliest,
        TimeOnly latest,
        [CallerArgumentExpression(nameof(time))] string property = "",
        [CallerArgumentExpression(nameof(earliest))] string first = "",
        [CallerArgumentExpression(nameof(latest))] string last = "") => Require(
            time is null || (time >= earliest && time <= latest),
            property,
            $"must be from {RulebookJson.KeyOf(first)} to {RulebookJson.KeyOf(last)}, or null");

    private static void Count(int count, [CallerArgumentExpression(nameof(count))] string property = "") =>
        Require(count is >= 0 and <= MaxExtensions, property, $"must be from 0 to {MaxExtensions}");

    private static void CheckHours(Rulebook rules)
    {
        Require(rules.DayStart > TimeOnly.MinValue, nameof(rules.DayStart), "must be after midnight");
        Before(rules.DayStart, rules.OpeningCutoff);
        Before(rules.OpeningCutoff, rules.Open);
        Before(rules.Open, rules.ClosingCutoff);
        Before(rules.ClosingCutoff, rules.Close);
        Before(rules.Close, rules.DayEnd);
        Before(rules.OptionOpen, rules.OptionClose);
        Require(rules.OptionOpen >= rules.DayStart, nameof(rules.OptionOpen), "must not be before day_start");
        Require(rules.OptionClose <= rules.DayEnd, nameof(rules.OptionClose), "must not be after day_end");
        Length(rules.EarlyCloseShift);
        Require(
            rules.EarlyCloseShift < rules.ClosingCutoff - rules.Open,
            nameof(rules.EarlyCloseShift),
            "must leave closing_cutoff after open on a day that closes early");
        Require(
            rules.EarlyCloseShift < rules.OptionClose - rules.OptionOpen,
            nameof(rules.EarlyCloseShift),
            "must leave option_close after option_open on a day that closes early");
    }

    private static void Before(
        TimeOnly earlier,
        TimeOnly later,
        [CallerArgumentExpression(nameof(earlier))] string first = "",
        [CallerArgumentExpression(nameof(later))] string second = "") =>
        Require(
            earlier < later,
            first,
            string.Create(
                CultureInfo.InvariantCulture,
                $"({earlier:HH:mm:ss}) must be before {RulebookJson.KeyOf(second)} ({later:HH:mm:ss})"));

    private static void Length(
        TimeSpan length, TimeSpan least = default, [CallerArgumentExpression(nameof(length))] string property = "") =>
        Require(
            length >= least && length < TimeSpan.FromDays(1),
            property,
            string.Create(
                CultureInfo.InvariantCulture, $"must be at least {least.TotalSeconds} seconds, and less than a day"));

    private static void Percent(
        decimal? percent, int most, [CallerArgumentExpression(nameof(percent))] string property = "") =>
        Require(
            percent is not { } value || (value >= 0 && value <= most && decimal.Round(value, 4) == value),
            property,
            $"must be from 0 to {most}, with at most four decimals");

    private static void Amount(Price amount, [CallerArgumentExpression(nameof(amount))] string property = "") =>
        Require(amount.Units == 0 || amount.IsInRange, property, $"must be from 0 to {Price.MaxValue}");

    private static void Require(bool holds, string property, string rule)
    {
        if (!holds)
        {
            throw new ArgumentException($"{RulebookJson.KeyOf(property)} {rule}.");
        }
    }
}
