using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Rules 1.1 and 1.2: prices, ticks, shares and ids.</summary>
public class PriceAndSizeRuleTests
{
    [Fact, Rule("1.1")]
    public void A_limit_is_on_a_cent_from_a_dollar_up_and_on_a_hundredth_of_a_cent_below() => Check("""
        10:00 list 1.00
              buy lowest 100 0.0001
              buy under 100 0.9999
              buy dollar 100 1.00
              sell highest 100 999999.99
              buy between 100 1.0001
           => rejected id=between reason=invalid_price
              buy zero 100 0
           => rejected id=zero reason=invalid_price
        """);

    [Fact, Rule("1.1")]
    public void An_away_quote_is_on_a_tick_but_a_close_and_a_trade_need_not_be() => Check("""
        10:00 list 10.0025
              quote 10.005 10.01
           => rejected reason=invalid_price
              tape 100 10.0075
        16:00 wait
           => official kind=close price=10.0075
        """);

    [Fact, Rule("1.2")]
    public void An_order_has_from_one_share_to_999_999_999() => Check("""
        10:00 list 10.00
              buy none 0 10.00
           => rejected id=none reason=invalid_quantity
              buy over 1000000000 10.00
           => rejected id=over reason=invalid_quantity
              buy most 999999999 10.00
              sell one 1 10.00
           => trade qty=1
        """);

    [Fact, Rule("1.2")]
    public void An_id_is_used_once_by_a_member_in_a_symbol_on_a_day() => Check("""
        10:00 list 10.00
              list 10.00 symbol=OTHER
              buy b1 100 9.00 member=A
              cancel b1 member=A
              buy b1 100 9.00 member=A
           => rejected reason=duplicate_id
              buy b1 100 9.00 member=B
              buy b1 100 9.00 member=A symbol=OTHER
        2012-03-26 10:00 buy b1 100 9.00 member=A
        """);

    [Fact, Rule("1.2")]
    public void A_rejected_order_leaves_its_id_free() => Check("""
        10:00 list 10.00
              buy b1 0 9.00
           => rejected reason=invalid_quantity
              buy b1 100 9.00
           => accepted id=b1
        """);
}
