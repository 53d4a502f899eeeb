using System.Globalization;
using System.Runtime.CompilerServices;

namespace AuctionEngine.Rulebooks;

/// <summary>Refuses a rulebook that makes no sense, and names the key as a rulebook file spells it.</summary>
internal static class RulebookCheck
{
    private const int MaxExtensions = 1_000;
    private const int MaxClosures = 1_000;

    /// <summary>Without a floor on the intervals that repeat, one day would have no end of timers.</summary>
    private static readonly TimeSpan Shortest = TimeSpan.FromMilliseconds(1);

    /// <exception cref="ArgumentException">The rulebook makes no sense.</exception>
    public static void Validate(Rulebook rules)
    {
        if (ReferenceEquals(rules, Rulebook.Bats2011) || ReferenceEquals(rules, Rulebook.Bats2012))
        {
            return;
        }

        Require(rules.Name is { Length: > 0 } && Names.IsText(rules.Name), nameof(rules.Name), $"must be {Names.TextRule}, and not empty");
        Require(rules.Closures is { Count: <= MaxClosures }, nameof(rules.Closures), $"must be a list of at most {MaxClosures} dates");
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
        Require(rules.MaxAutomaticExtensions is >= 0 and <= MaxExtensions, nameof(rules.MaxAutomaticExtensions), $"must be from 0 to {MaxExtensions}");

        Percent(rules.CollarPercent, 100);
        Percent(rules.PriceMovePercent, 100);
        Percent(rules.MarketBandPercent, 100);
        Percent(rules.ShortSaleTriggerPercent, 100);
        Percent(rules.WidestReferenceRangePercent, 200);
        Amount(rules.PriceMoveMinimum);
        Amount(rules.MarketBandMinimum);
    }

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
        Require(rules.EarlyCloseShift < rules.ClosingCutoff - rules.Open, nameof(rules.EarlyCloseShift), "must leave closing_cutoff after open on a day that closes early");
        Require(rules.EarlyCloseShift < rules.OptionClose - rules.OptionOpen, nameof(rules.EarlyCloseShift), "must leave option_close after option_open on a day that closes early");
    }

    private static void Before(TimeOnly earlier, TimeOnly later, [CallerArgumentExpression(nameof(earlier))] string first = "", [CallerArgumentExpression(nameof(later))] string second = "") =>
        Require(earlier < later, first, string.Create(CultureInfo.InvariantCulture, $"({earlier:HH:mm:ss}) must be before {RulebookJson.KeyOf(second)} ({later:HH:mm:ss})"));

    private static void Length(TimeSpan length, TimeSpan least = default, [CallerArgumentExpression(nameof(length))] string property = "") =>
        Require(length >= least && length < TimeSpan.FromDays(1), property, string.Create(CultureInfo.InvariantCulture, $"must be at least {least.TotalSeconds} seconds, and less than a day"));

    private static void Percent(decimal? percent, int most, [CallerArgumentExpression(nameof(percent))] string property = "") =>
        Require(percent is not { } value || (value >= 0 && value <= most && decimal.Round(value, 4) == value), property, $"must be from 0 to {most}, with at most four decimals");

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
