using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Sections 3 and 4 of the options rules: Directed Orders, exposure and surveillance.</summary>
public class DirectedOrderRuleTests
{
    /// <summary>M has permitted A, and bids 1.00 for 10 with an improved price of 1.02.</summary>
    private const string Market = """
        10:00 list 1.05 option
              quote 1.00 1.10
              register M
              permit M A symbol=
              buy m1 10 1.00 mmpi improve_price=1.02 member=M
        """;

    [Fact, Rule("options 3.1")]
    public void Only_a_registered_market_maker_enters_an_mmpi_or_keeps_a_list() => Check("""
        10:00 list 1.05 option
              buy m1 10 1.00 mmpi improve_price=1.02 member=M
           => rejected reason=invalid_order
              permit M A symbol=
           => rejected reason=invalid_state
              register M symbol=
              buy m1 10 1.00 mmpi improve_price=1.02 member=M
           => accepted id=m1
        """);

    [Fact, Rule("options 3.1")]
    public void A_revoked_sender_gets_no_improvement() => Check($"""
        {Market}
              revoke M A symbol=
              sell a1 5 1.00 member=A directed_to=M
           => trade price=1.00 directed=false
        """);

    [Theory, Rule("options 3.2")]
    [InlineData("1.01", "1.02")]
    [InlineData("1.00", "1.00")]
    [InlineData("1.00", "1.015")]
    public void An_mmpi_is_on_a_step_and_improves_by_whole_cents(string price, string improved) => Check($"""
        {Market}
              buy m2 10 {price} mmpi improve_price={improved} member=M
           => rejected reason=invalid_price
        """);

    [Fact, Rule("options 3.2")]
    public void An_mmpi_is_never_slid_and_others_see_only_its_displayed_price() => Check($"""
        {Market}
              buy m2 10 1.10 mmpi improve_price=1.11 member=M
           => cancelled id=m2 reason=would_lock
              sell a1 5 1.02 member=A
           => no trade
              sell a2 5 1.00 member=A
           => trade price=1.00
        """);

    [Theory, Rule("options 3.3")]
    [InlineData("A", "1.02")]
    [InlineData("B", "1.00")]
    public void An_mmpi_is_eligible_for_a_permitted_sender_only(string sender, string price) => Check($"""
        {Market}
              sell s1 5 1.00 member={sender} directed_to=M
           => trade price={price}
        """);

    [Fact, Rule("options 3.3")]
    public void An_mmpi_is_eligible_only_at_the_national_best_and_within_reach() => Check($"""
        {Market}
              sell a1 5 1.03 member=A directed_to=M
           => no trade
              buy c1 1 1.05 member=C
           => trade price=1.03 qty=1
              cancel a1 member=A
              buy c2 1 1.05 member=C
              sell a2 5 1.00 member=A directed_to=M
           => trade buy_id=c2 price=1.05
           => trade buy_id=m1 price=1.00 directed=false
        """);

    [Fact, Rule("options 3.4")]
    public void An_eligible_mmpi_comes_last_at_its_improved_price() => Check($"""
        {Market}
              buy c1 4 1.02 member=C
              buy d1 4 1.01 member=D
              sell a1 16 1.00 member=A directed_to=M
           => trade buy_id=c1 price=1.02 qty=4 directed=false
           => trade buy_id=m1 price=1.02 qty=10 directed=true
           => trade buy_id=d1 price=1.01 qty=2
        """);

    [Fact, Rule("options 3.4")]
    public void The_better_improvement_goes_first_and_what_is_left_keeps_its_place() => Check($"""
        {Market}
              buy m2 2 1.00 mmpi improve_price=1.03 member=M
              buy c1 4 1.00 member=C
              sell a1 5 1.00 member=A directed_to=M
           => trade buy_id=m2 price=1.03 qty=2
           => trade buy_id=m1 price=1.02 qty=3
              sell b1 8 1.00 member=B
           => trade buy_id=m1 price=1.00 qty=7
           => trade buy_id=c1 qty=1
        """);

    [Fact, Rule("options 3.5")]
    public void The_remainder_of_a_directed_order_rests_and_is_directed_no_more() => Check($"""
        {Market}
              sell a1 15 1.00 member=A directed_to=M
           => trade price=1.02 qty=10
           => repriced id=a1 price=1.00 display_price=1.05 reason=slid
              modify a1 price=1.05 member=A
              buy m2 10 1.00 mmpi improve_price=1.02 member=M
              modify a1 price=1.00 member=A
           => trade buy_id=m2 price=1.00 directed=false
        """);

    [Fact, Rule("options 4.1")]
    public void A_member_cannot_take_its_order_of_the_other_capacity_in_its_first_second() => Check("""
        10:00 list 1.05 option
              buy other 1 1.00 member=B
              buy customer 10 1.00 member=A capacity=agency
        10:00:00.999999999 sell p1 5 1.00 member=A capacity=principal
           => trade buy_id=other qty=1
           => cancelled id=p1 qty=4 reason=not_exposed
              sell a1 1 1.00 member=A capacity=agency
           => trade buy_id=customer
        10:00:01 sell p2 5 1.00 member=A capacity=principal
           => trade buy_id=customer
        """);

    [Fact, Rule("options 4.2")]
    public void The_desk_is_alerted_if_the_mmpi_came_less_than_a_second_before() => Check($"""
        {Market}
        10:00:00.25 sell a1 1 1.00 member=A directed_to=M
           => alert market_maker=M member=A id=a1 lead_time=0.25
        10:00:01 sell a2 1 1.00 member=A directed_to=M
           => trade directed=true
        """);
}
