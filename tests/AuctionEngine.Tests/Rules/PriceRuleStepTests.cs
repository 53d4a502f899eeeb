using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Section 10: each step of a price rule, and the rules that have names.</summary>
public class PriceRuleStepTests
{
    private static Rulebook With(string rule) => Rulebook.Bats2011 with { PriceRule = PriceRule.Parse(rule) };

    [Theory, Rule("10.1")]
    [InlineData("nearest_reference", "10.015", "10.015")]
    [InlineData("entered_prices,nearest_reference", "10.01", "10.02")]
    [InlineData("better_orders_filled,nearest_reference", "10.00", "10.02")]
    [InlineData("least_imbalance,nearest_reference", "10.00", "10.03")]
    [InlineData("least_imbalance,nearest_reference", "10.20", "10.05")]
    [InlineData("unfilled_limit,nearest_reference", "10.20", "10.06")]
    [InlineData("unfilled_limit,nearest_reference", "10.03", "10.02")]
    [InlineData("market_pressure,nearest_reference", "10.00", "10.02")]
    [InlineData("market_pressure,nearest_reference", "10.20", "10.06")]
    [InlineData("midpoint", "10.00", "10.05")]
    [InlineData("least_imbalance,midpoint", "10.00", "10.04")]
    public void Each_step_keeps_its_own_prices(string steps, string close, string price) => Check($"""
        09:00 list {close}
              # 100 shares match from 10.00 to 10.09. The surplus is 50 to 10.02, and -70 from 10.06.
              buy b1 100 10.09 loo
              buy b2 50 10.02 loo
              sell s1 100 10.00 loo
              sell s2 70 10.06 loo
        09:30 wait
           => auction price={price} shares=100
        """, With(steps));

    [Theory, Rule("10.1")]
    [InlineData("unfilled_limit")]
    [InlineData("market_pressure")]
    public void A_step_that_would_keep_no_price_is_skipped(string step) => Check("""
        09:00 list 10.02
              buy b1 100 10.05 loo
              sell s1 100 10.00 loo
        09:30 wait
           => auction price=10.02
        """, With($"{step},nearest_reference"));

    [Fact, Rule("10.1")]
    public void With_no_working_price_the_tie_breaker_is_the_only_candidate() => Check("""
        09:00 list 1.005
              buy b1 100 moo
              sell s1 100 moo
        09:30 wait
           => auction price=1.005
        """, With("midpoint"));

    [Fact, Rule("10.1")]
    public void Candidates_lie_inside_the_collar() => Check("""
        09:00 list 10.00
              buy b1 200 12.00 loo
              sell s1 100 10.00 loo
        09:30 wait
           => auction price=11.00
        """, With("market_pressure,nearest_reference"));

    [Fact, Rule("10.1")]
    public void Market_orders_are_not_tested_for_a_whole_fill() => Check("""
        09:00 list 10.02
              buy b1 500 moo
              buy b2 100 10.01 loo
              sell s1 100 10.00 loo
        09:30 wait
           => auction price=10.02
        """, With("iex"));

    [Theory, Rule("10.2")]
    [InlineData("bats", "10.00")]
    [InlineData("cboe", "10.03")]
    [InlineData("nasdaq", "10.03")]
    [InlineData("iex", "10.02")]
    [InlineData("xetra", "10.09")]
    [InlineData("shanghai", "10.09")]
    [InlineData("shenzhen", "10.03")]
    public void A_name_stands_for_its_steps(string rule, string price) => Check($"""
        09:00 list 10.00
              # 100 shares match from 10.00 to 10.09. The surplus is 50 to 10.02, and then 0.
              buy b1 100 10.09 loo
              buy b2 50 10.02 loo
              sell s1 100 10.00 loo
        09:30 wait
           => auction price={price}
        """, With(rule));

    [Theory, Rule("10.2")]
    [InlineData("cboe", "10.00")]
    [InlineData("nasdaq", "10.05")]
    [InlineData("shenzhen", "10.05")]
    public void Only_some_names_look_at_which_limit_is_left_unfilled(string rule, string price) => Check($"""
        09:00 list 10.00
              buy b1 200 10.05 loo
              sell s1 100 10.00 loo
        09:30 wait
           => auction price={price}
        """, With(rule));

    [Fact, Rule("10.2")]
    public void The_rule_gives_the_indicative_prices_with_no_collar_and_leaves_the_reference_price() => Check("""
        09:00 list 10.00
              buy b1 200 12.00 loo
              sell s1 100 10.00 loo
        09:28 wait
           => update indicative_price=12.00 auction_only_price=12.00 reference_price=10.00
        """, With("xetra"));
}
