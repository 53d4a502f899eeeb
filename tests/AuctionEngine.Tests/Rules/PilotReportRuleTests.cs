using System.Text.Json.Nodes;
using AuctionEngine.Analysis.Pilot;

namespace AuctionEngine.Tests;

/// <summary>Options rule 4.3: the pilot report.</summary>
public class PilotReportRuleTests
{
    [Fact, Rule("options 4.3")]
    public void The_report_sets_directed_orders_beside_the_others()
    {
        // A's 4 contracts gain 2 cents each over the national bid, and B's 5 gain nothing.
        using var scenario = ScenarioReader.FromText("""
            time,action,symbol,id,member,side,type,qty,price,flags,improve_price,directed_to,counterparty
            10:00,list,OPT,,,,,,1.05,option,,,
            10:00,register,,,M,,,,,,,,
            10:00,permit,,,M,,,,,,,,A
            10:00,new,OPT,m1,M,buy,mmpi,10,1.00,,1.02,,
            10:01,new,OPT,a1,A,sell,limit,4,1.00,,,M,
            10:02,new,OPT,b1,B,sell,limit,5,1.00,,,,
            """);
        var commands = Step.CommandsOf(scenario, Rulebook.Bats2011);
        using var output = new MemoryStream();

        PilotJsonl.Write(PilotReport.Of(new Exchange(new EventLog()), commands), output);

        var day = JsonNode.Parse(output.ToArray())!;
        Assert.Equal(4, (int)day["directed"]!["improved_by_market_maker"]!);
        Assert.Equal(8, (decimal)day["directed"]!["improvement_dollars"]!);
        Assert.Equal(5, (int)day["other"]!["traded_contracts"]!);
        Assert.Equal(0, (int)day["other"]!["improved_contracts"]!);
    }
}
