using static AuctionEngine.Tests.Transcript;

namespace AuctionEngine.Tests;

/// <summary>Rules 2.1 and 2.2: when each order is taken, and when it is locked.</summary>
public class EntryWindowRuleTests
{
    [Theory, Rule("2.1")]
    [InlineData("moo", "07:59:59", "08:00", "09:27:59", "09:28")]
    [InlineData("9.00 loo", "07:59:59", "08:00", "09:27:59", "09:28")]
    [InlineData("9.00 lloo", "09:27:59", "09:28", "09:29:59", "09:30")]
    [InlineData("moc", "07:59:59", "08:00", "15:54:59", "15:55")]
    [InlineData("9.00 loc", "07:59:59", "08:00", "15:54:59", "15:55")]
    [InlineData("9.00 lloc", "15:54:59", "15:55", "15:59:59", "16:00")]
    [InlineData("market rho", "07:59:59", "08:00", "09:27:59", "09:28")]
    [InlineData("market rho", "09:29:59", "09:30", "15:59:59", "16:00")]
    [InlineData("9.00 rho", "07:59:59", "08:00", "15:59:59", "16:00")]
    [InlineData("9.00 day", "07:59:59", "08:00", "15:59:59", "16:00")]
    [InlineData("9.00 gtx", "07:59:59", "08:00", "16:59:59", "17:00")]
    [InlineData("9.00 ioc", "07:59:59", "08:00", "16:59:59", "17:00")]
    [InlineData("market", "09:29:59", "09:30", "15:59:59", "16:00")]
    public void An_order_is_taken_from_the_start_of_its_window_to_just_before_its_end(
        string order, string before, string start, string last, string end) => Check($"""
        07:00 list 10.00
        {before} buy b1 100 {order}
           => rejected id=b1 reason=outside_window
        {start} buy b2 100 {order}
        {last} buy b3 100 {order}
        {end} buy b4 100 {order}
           => rejected id=b4 reason=outside_window
        """);

    [Fact, Rule("2.1")]
    public void A_market_order_is_taken_in_a_quote_only_period_at_any_hour() => Check("""
        08:00 list 10.00
              halt
              resume
              buy b1 100 market
           => accepted id=b1
        """);

    [Theory, Rule("2.1")]
    [InlineData("moo", "09:27:59", "09:28")]
    [InlineData("9.00 loo", "09:27:59", "09:28")]
    [InlineData("market rho", "09:27:59", "09:28")]
    [InlineData("9.00 rho", "09:27:59", "09:28")]
    [InlineData("moc", "15:54:59", "15:55")]
    [InlineData("9.00 loc", "15:54:59", "15:55")]
    public void From_its_cutoff_an_order_can_be_neither_cancelled_nor_modified(
        string order, string last, string cutoff) => Check($"""
        08:00 list 10.00
              buy b1 200 {order}
        {last} modify b1 qty=150
        {cutoff} modify b1 qty=100
           => rejected action=modify reason=locked
              cancel b1
           => rejected action=cancel reason=locked
        """);

    [Fact, Rule("2.1")]
    public void A_late_order_is_locked_from_its_entry_and_an_rho_order_is_free_after_the_open() => Check("""
        09:29 list 10.00
              buy late 100 9.00 lloo
              buy r1 100 9.00 rho
              cancel late
           => rejected id=late reason=locked
        09:30 skip
              cancel r1
           => cancelled id=r1 reason=requested
        """);

    [Fact, Rule("2.2")]
    public void A_halt_turns_away_orders_for_the_continuous_book_but_not_for_the_auctions() => Check("""
        09:00 list 10.00
              halt
              buy b1 100 10.00
           => rejected id=b1 reason=halted
              buy b2 100 moo
              buy b3 100 10.00 rho
              buy b4 100 moc
        """);

    [Fact, Rule("2.2")]
    public void In_a_quote_only_period_orders_wait_in_the_halt_book() => Check("""
        10:00 list 10.00
              halt
              resume
              buy b1 100 10.00
              sell s1 100 10.00
           => no trade
        10:05 wait
           => trade auction=halt qty=100
        """);
}
