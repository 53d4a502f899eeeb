using System.Text.Json;
using AuctionEngine.Rulebooks;

namespace AuctionEngine.Tests;

public class RulebookTests
{
    [Fact]
    public void Every_value_has_a_key_and_reads_back_as_it_was_written()
    {
        var changed = Rulebook.Bats2012 with { };
        foreach (var property in typeof(Rulebook).GetProperties().Where(property => property.CanWrite))
        {
            property.SetValue(changed, property.GetValue(changed) switch
            {
                TimeOnly time => time.Add(TimeSpan.FromMilliseconds(1_500)),
                TimeSpan length => length + TimeSpan.FromMilliseconds(250),
                decimal percent => percent + 0.25m,
                int count => count + 1,
                Price price => price + 0.0001m,
                string => "mine",
                PriceRule => PriceRule.Of(PriceStep.MarketPressure, PriceStep.Midpoint),
                IReadOnlyList<DateOnly> => new[] { new DateOnly(2030, 1, 2) },
                IReadOnlyList<PriceTier> => new PriceTier[] { new(20.5m, 7.25m), new(null, 1) },
                null when property.PropertyType == typeof(TimeOnly?) =>
                    property.Name[0] == 'O' ? new TimeOnly(9, 0) : changed.ClosingCutoff,
                null => 5m,
                var other => other,
            });
        }

        // These two are refused beside tiers.
        changed = changed with { CollarPercent = 10, WidestReferenceRangePercent = null };
        var json = RulebookJson.Write(changed);

        Assert.Equal(changed, RulebookJson.Parse(json));
        Assert.Equal(typeof(Rulebook).GetProperties().Count(property => property.CanWrite) + 1, JsonElement.Parse(json).GetPropertyCount());
    }

    [Fact]
    public void A_file_gives_only_what_differs_and_may_have_a_mark_comments_and_trailing_commas()
    {
        var rulebook = RulebookJson.Parse("\uFEFF{ // ours\n \"based_on\": \"bats-2012\", /* narrow */ \"collar_percent\": 5, \"extension\": 90, }");

        Assert.Equal(Rulebook.Bats2012 with { CollarPercent = 5, Extension = TimeSpan.FromSeconds(90) }, rulebook);
    }

    [Theory]
    [InlineData("""{"closing_cutoff": "16:05"}""", "closing_cutoff (16:05:00) must be before close (16:00:00)")]
    [InlineData("""{"opening_cutoff": "09:30"}""", "opening_cutoff (09:30:00) must be before open")]
    [InlineData("""{"colar_percent": 5}""", "'colar_percent' is not a key of a rulebook. Did you mean 'collar_percent'?")]
    [InlineData("""{"collar_percent": "ten"}""", "collar_percent is \"ten\"; expected a number")]
    [InlineData("""{"collar_percent": -1}""", "collar_percent must be from 0 to 100")]
    [InlineData("""{"update_interval": 0}""", "update_interval must be at least")]
    [InlineData("""{"extension": "5:00"}""", "extension is \"5:00\"; expected a length")]
    [InlineData("""{"open": "09:30", "open": "09:31"}""", "open is given twice")]
    [InlineData("""{"version": 3}""", "reads only versions up to 2")]
    [InlineData(
        """{"price_rule": ["least_imbalance"]}""", "price_rule is [\"least_imbalance\"]; expected one of bats, cboe")]
    [InlineData("""{"based_on": "us-2026", "collar_percent": 5}""", "collar_percent has no effect beside collar_tiers")]
    [InlineData(
        """{"collar_tiers": [{"up_to": 25, "percent": 5}]}""",
        "collar_tiers must rise by up_to, and end with a tier that has none")]
    [InlineData("""{"collar_tiers": [{"upto": 25, "percent": 5}]}""", "expected a list such as")]
    [InlineData("""{"limit_on_close_cutoff": "15:00"}""", "limit_on_close_cutoff must be from closing_cutoff to close")]
    [InlineData("""[1]""", "is a JSON object")]
    [InlineData("""{"open": """, "not JSON at line 1")]
    public void A_rulebook_that_makes_no_sense_is_refused_by_its_key(string json, string message) =>
        Assert.Contains(message, Assert.Throws<FormatException>(() => RulebookJson.Parse(json)).Message, StringComparison.Ordinal);

    [Fact]
    public void An_exchange_refuses_such_a_rulebook_too() =>
        Assert.Throws<ArgumentException>(() => new Exchange(new EventLog(), Rulebook.Bats2011 with { UpdateInterval = TimeSpan.Zero }));

    [Fact]
    public void Rulebooks_with_the_same_values_are_equal()
    {
        var same = new Rulebook { Closures = [.. Rulebook.Bats2011.Closures] };

        Assert.True(same == Rulebook.Bats2011);
        Assert.Equal(Rulebook.Bats2011.GetHashCode(), same.GetHashCode());
        Assert.NotEqual(Rulebook.Bats2011, same with { Closures = [] });
    }
}
