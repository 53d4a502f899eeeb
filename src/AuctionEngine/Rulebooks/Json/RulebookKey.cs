using System.Runtime.CompilerServices;
using System.Text.Json;
using static AuctionEngine.Rulebooks.ValueForms;

namespace AuctionEngine.Rulebooks;

/// <summary>A key of a rulebook's JSON. Each property of <see cref="Rulebook"/> has one, named after it.</summary>
internal sealed record RulebookKey(
    string Name, string Expected, Func<Rulebook, JsonElement, Rulebook> Read, Action<Utf8JsonWriter, Rulebook> Write)
{
    public static readonly RulebookKey[] All =
    [
        Of(Text, r => r.Name, (r, v) => r with { Name = v }),
        Of(Time, r => r.DayStart, (r, v) => r with { DayStart = v }),
        Of(Time, r => r.OpeningCutoff, (r, v) => r with { OpeningCutoff = v }),
        Of(Time, r => r.Open, (r, v) => r with { Open = v }),
        Of(Time, r => r.ClosingCutoff, (r, v) => r with { ClosingCutoff = v }),
        Of(Time, r => r.Close, (r, v) => r with { Close = v }),
        Of(Time, r => r.DayEnd, (r, v) => r with { DayEnd = v }),
        Of(Length, r => r.EarlyCloseShift, (r, v) => r with { EarlyCloseShift = v }),
        Of(Dates, r => r.Closures, (r, v) => r with { Closures = v }),
        Of(Length, r => r.UpdateInterval, (r, v) => r with { UpdateInterval = v }),
        Of(Length, r => r.OwnLastSaleAge, (r, v) => r with { OwnLastSaleAge = v }),
        Of(Switch, r => r.TapeAlwaysCounts, (r, v) => r with { TapeAlwaysCounts = v }),
        Of(Number, r => r.CollarPercent, (r, v) => r with { CollarPercent = v }),
        Of(Number.OrNull(), r => r.WidestReferenceRangePercent, (r, v) => r with { WidestReferenceRangePercent = v }),
        Of(Rule, r => r.PriceRule, (r, v) => r with { PriceRule = v }),
        Of(Length, r => r.HaltQuoteOnlyPeriod, (r, v) => r with { HaltQuoteOnlyPeriod = v }),
        Of(Length, r => r.IpoQuoteOnlyPeriod, (r, v) => r with { IpoQuoteOnlyPeriod = v }),
        Of(Length, r => r.IpoRandomPeriod, (r, v) => r with { IpoRandomPeriod = v }),
        Of(Length, r => r.Extension, (r, v) => r with { Extension = v }),
        Of(Length, r => r.HaltPriceMoveExtension, (r, v) => r with { HaltPriceMoveExtension = v }),
        Of(Count, r => r.MaxAutomaticExtensions, (r, v) => r with { MaxAutomaticExtensions = v }),
        Of(Length, r => r.PriceMoveWindow, (r, v) => r with { PriceMoveWindow = v }),
        Of(Number, r => r.PriceMovePercent, (r, v) => r with { PriceMovePercent = v }),
        Of(Amount, r => r.PriceMoveMinimum, (r, v) => r with { PriceMoveMinimum = v }),
        Of(Number, r => r.MarketBandPercent, (r, v) => r with { MarketBandPercent = v }),
        Of(Amount, r => r.MarketBandMinimum, (r, v) => r with { MarketBandMinimum = v }),
        Of(Number, r => r.ShortSaleTriggerPercent, (r, v) => r with { ShortSaleTriggerPercent = v }),
        Of(Switch, r => r.HaltBarsAuctionOrders, (r, v) => r with { HaltBarsAuctionOrders = v }),
        Of(Switch, r => r.OnOpenOrdersJoinIpo, (r, v) => r with { OnOpenOrdersJoinIpo = v }),
        Of(Switch, r => r.HideQuoteOnlyImbalance, (r, v) => r with { HideQuoteOnlyImbalance = v }),
        Of(Time, r => r.OptionOpen, (r, v) => r with { OptionOpen = v }),
        Of(Time, r => r.OptionClose, (r, v) => r with { OptionClose = v }),
        Of(Length, r => r.ExposureTime, (r, v) => r with { ExposureTime = v }),
        Of(Length, r => r.AlertLeadTime, (r, v) => r with { AlertLeadTime = v }),
        Of(Time.OrNull(), r => r.LimitOnCloseCutoff, (r, v) => r with { LimitOnCloseCutoff = v }),
        Of(Time.OrNull(), r => r.OpeningUpdatesStart, (r, v) => r with { OpeningUpdatesStart = v }),
        Of(Time.OrNull(), r => r.ClosingUpdatesStart, (r, v) => r with { ClosingUpdatesStart = v }),
        Of(Switch, r => r.LateOrdersFollowNationalBest, (r, v) => r with { LateOrdersFollowNationalBest = v }),
        Of(Tiers, r => r.ValidQuoteTiers, (r, v) => r with { ValidQuoteTiers = v }),
        Of(Tiers, r => r.CollarTiers, (r, v) => r with { CollarTiers = v }),
        Of(Switch, r => r.PriceBands, (r, v) => r with { PriceBands = v }),
        Of(Number, r => r.BandTier1Percent, (r, v) => r with { BandTier1Percent = v }),
        Of(Number, r => r.BandTier2Percent, (r, v) => r with { BandTier2Percent = v }),
        Of(Amount, r => r.BandLowPrice, (r, v) => r with { BandLowPrice = v }),
        Of(Number, r => r.BandLowPricePercent, (r, v) => r with { BandLowPricePercent = v }),
        Of(Amount, r => r.BandLowestPrice, (r, v) => r with { BandLowestPrice = v }),
        Of(Number, r => r.BandLowestPricePercent, (r, v) => r with { BandLowestPricePercent = v }),
        Of(Amount, r => r.BandLowestPriceMargin, (r, v) => r with { BandLowestPriceMargin = v }),
        Of(Time, r => r.BandWideningTime, (r, v) => r with { BandWideningTime = v }),
        Of(Number, r => r.BandWideningFactor, (r, v) => r with { BandWideningFactor = v }),
        Of(Length, r => r.BandMeanWindow, (r, v) => r with { BandMeanWindow = v }),
        Of(Number, r => r.BandMovePercent, (r, v) => r with { BandMovePercent = v }),
        Of(Length, r => r.BandReferenceAge, (r, v) => r with { BandReferenceAge = v }),
        Of(Length, r => r.LimitStateLength, (r, v) => r with { LimitStateLength = v }),
        Of(Length, r => r.PauseLength, (r, v) => r with { PauseLength = v }),
        Of(Switch, r => r.CollaredReopenings, (r, v) => r with { CollaredReopenings = v }),
        Of(Number, r => r.ReopeningStepPercent, (r, v) => r with { ReopeningStepPercent = v }),
        Of(Amount, r => r.ReopeningLowPrice, (r, v) => r with { ReopeningLowPrice = v }),
        Of(Amount, r => r.ReopeningLowPriceStep, (r, v) => r with { ReopeningLowPriceStep = v }),
        Of(Count, r => r.ReopeningEarlyExtensions, (r, v) => r with { ReopeningEarlyExtensions = v }),
        Of(Length, r => r.ReopeningCloseWindow, (r, v) => r with { ReopeningCloseWindow = v }),
        Of(Length, r => r.CircuitBreakerLength, (r, v) => r with { CircuitBreakerLength = v }),
        Of(Time, r => r.CircuitBreakerCutoff, (r, v) => r with { CircuitBreakerCutoff = v }),
    ];

    private static RulebookKey Of<T>(
        ValueForm<T> form,
        Func<Rulebook, T> get,
        Func<Rulebook, T, Rulebook> set,
        [CallerArgumentExpression(nameof(get))] string property = "") => new(
            RulebookJson.KeyOf(property),
            form.Expected,
            (rules, json) => set(rules, form.Read(json)),
            (json, rules) => form.Write(json, get(rules)));
}
