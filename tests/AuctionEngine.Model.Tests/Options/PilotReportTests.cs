using System.Text;
using AuctionEngine.Analysis.Pilot;

namespace AuctionEngine.Model.Tests;

public class PilotReportTests
{
    // The series is open for 1,000 seconds. Other markets quote 1.00 x 1.10 throughout, so the midpoint is 1.05.
    //
    //   seconds   our bids, displayed at 1.00       our offer     depth
    //   0-100     M 10                              none          10
    //   100-400   M 10, C 4 (ranked at 1.02)        20 at 1.15    34
    //   400-500   M 6                               20 at 1.15    26
    //   500-600   M 6, C 5 (ranked at 1.01)         20 at 1.15    31
    //   600-800   M 4                               20 at 1.15    24
    //   800-1000  M 3                               20 at 1.15    23
    private const string Day = """
        time,action,symbol,id,member,side,type,qty,price,flags,bid,ask,improve_price,directed_to,counterparty
        10:00:00,list,OPT,,,,,,1.05,option,,,,,
        10:00:00,list,STOCK,,,,,,50,,,,,,
        10:00:00,quote,OPT,,,,,,,,1.00,1.10,,,
        10:00:00,register,,,M,,,,,,,,,,
        10:00:00,permit,,,M,,,,,,,,,,<A>
        10:00:00,new,OPT,m1,M,buy,mmpi,10,1.00,,,,1.02,,
        10:01:40,new,OPT,c1,C,buy,limit,4,1.02,,,,,,
        10:01:40,new,OPT,d1,D,sell,limit,20,1.15,,,,,,
        # Directed: 4 with C and 4 with M, all at 1.02.
        10:06:40,new,OPT,a1,<A>,sell,limit,8,1.00,,,,,M,
        10:08:20,new,OPT,c2,C,buy,limit,5,1.01,,,,,,
        # Not directed: 5 with C at 1.01, and 2 with M at 1.00.
        10:10:00,new,OPT,b1,B,sell,limit,7,1.00,,,,,,
        # Directed, but not permitted: 1 with M at 1.00. Then a rejected order, which does not count.
        10:13:20,new,OPT,b2,B,sell,limit,1,1.00,,,,,M,
        10:13:20,new,OPT,b3,B,sell,limit,0,1.00,,,,,M,
        # Directed: 3 with M's new order at 1.03, which raises an alert.
        10:15:00,new,OPT,m2,M,buy,mmpi,3,1.00,,,,1.03,,
        10:15:00,new,OPT,a2,<A>,sell,limit,3,1.00,,,,,M,
        10:16:40,halt,OPT,,,,,,,,,,,,
        """;

    [Fact]
    public void The_figures_match_a_day_worked_by_hand()
    {
        using var output = new MemoryStream();
        PilotJsonl.Write(Report(Day), output);

        string[] expected =
        [
            """{"date":"2012-03-23","symbol":"OPT","directed":{"orders":3,"contracts":12,"traded_orders":3,"traded_contracts":12,""",

            // Two of three orders, and 11 of 12 contracts: 4 + 3 by M and 4 by C.
            """ "improved_orders":2,"improved_orders_percent":66.6667,"improved_contracts":11,"improved_contracts_percent":91.6667,"improved_by_market_maker":7,"improved_by_others":4,""",

            // 8 x 2 + 3 x 3 = 25 cents over 11 contracts, of 100 shares each. Effective: (8 x 6 + 1 x 10 + 3 x 4) / 12.
            """ "improvement_cents":2.2727,"improvement_dollars":25,"effective_spread_cents":5.8333},""",

            // m1, c1, d1, c2, b1 and m2. Only b1 traded on arrival. Effective: (5 x 8 + 2 x 10) / 7.
            """ "other":{"orders":6,"contracts":49,"traded_orders":1,"traded_contracts":7,"improved_orders":1,"improved_orders_percent":100,"improved_contracts":5,""",
            """ "improved_contracts_percent":71.4286,"improved_by_market_maker":0,"improved_by_others":5,"improvement_cents":1,"improvement_dollars":5,"effective_spread_cents":8.5714},""",

            // Bid: (10 x 100 + 14 x 300 + 6 x 100 + 11 x 100 + 4 x 200 + 3 x 200) / 1000. Offer: 20 x 900 / 1000.
            """ "quoted_spread_cents":15,"national_spread_cents":10,"bid_size":8.3,"offer_size":18,"depth":26.3,""",
            """ "alerts":[{"market_maker":"M","member":"\u003CA\u003E","count":1,"shortest_lead_seconds":0}]}""",
        ];
        Assert.Equal(string.Concat(expected.Select(part => part.TrimStart())) + "\n", Encoding.UTF8.GetString(output.ToArray()));
    }

    [Fact]
    public Task The_text_gives_the_same_figures() => Verify(PilotPage.Of(Report(Day)).ToText()).UseDirectory("Snapshots").UseFileName("pilot-report");

    [Fact]
    public void The_page_has_charts_and_keeps_a_members_name_as_text()
    {
        var html = PilotPage.Of(Report(Day)).ToHtml();

        Assert.Equal(4, html.Split("<figure>").Length - 1);
        Assert.Contains("&lt;A&gt;", html, StringComparison.Ordinal);
        Assert.DoesNotContain("<A>", html, StringComparison.Ordinal);
    }

    [Fact]
    public void Each_series_has_a_row_for_each_day_that_it_was_open()
    {
        var days = Report("""
            time,action,symbol,id,side,qty,price,flags
            2012-03-23 12:00,list,B,,,,1.05,option
            2012-03-26 08:00,list,A,,,,1.05,option
            2012-03-26 12:45,new,A,b1,buy,10,1.00,
            """);

        // A's order rests for half of the hours from 09:30 to 16:00.
        Assert.Equal([("B", 23, 0m), ("A", 26, 5m), ("B", 26, 0m)], days.Select(day => (day.Symbol, day.Date.Day, day.Depth.Value!.Value)));
    }

    private static List<SeriesDay> Report(string csv)
    {
        var script = Script.Parse(csv);
        return PilotReport.Of(script.NewExchange(), script.Commands);
    }
}
