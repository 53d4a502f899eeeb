using System.Globalization;
using System.Text.RegularExpressions;
using AuctionEngine.Protocols.Fix;
using static AuctionEngine.Gateways.Tests.FixClient;

namespace AuctionEngine.Gateways.Tests;

/// <summary>A tag is honoured, is only a label, or is rejected by name.</summary>
public sealed partial class FixTagTests
{
    private const string Buy = "54=1|38=300|40=2|44=10.00";

    [Theory]
    [InlineData(
        "FIX 4.2 D",
        "11 109 76 1 78 79 80 63 64 21 18 110 111 100 386 336 81 55 65 48 22 167 200 205 201 202 206 231 223 207 106 348 349 107 350 351 140")]
    [InlineData(
        "FIX 4.2 D",
        "54 114 60 38 152 40 44 99 15 376 377 23 117 59 168 432 126 427 12 13 47 121 120 58 354 355 193 192 77 203 204 210 211 388 389 439 440")]
    [InlineData("FIX 4.2 F and G", "37 41 66")]
    [InlineData(
        "Cboe's equities",
        "5700 7692 7695 7699 7700 7928 8020 9303 9350 9355 9400 9416 9479 9618 9619 9622 9732 25020 25025")]
    [InlineData(
        "Cboe's options",
        "423 1462 7933 9324 9370 9465 20012 21005 21008 21010 21097 22003 22006 22017 22021 22022 22025 22100 22303")]
    public void The_table_has_every_tag_that_is_defined(string source, string tags) =>
        Assert.All(
            tags.Split(' '),
            tag => Assert.True(FixTags.All.Any(known => $"{known.Number}" == tag), $"{source} has {tag}."));

    [Fact]
    public void The_docs_give_each_tag_its_name_and_its_use()
    {
        var documented =
            from line in File.ReadLines(Repository.PathOf("docs/protocols.md"))
            let row = TagRow().Match(line)
            where row.Success
            from tag in row.Groups["tags"].Value.Split(", ")
            select $"{tag}: {row.Groups["use"]}";
        Assert.Equal(FixTags.All.Select(Describe), documented);

        static string Describe(FixTag tag)
        {
            var unless = tag.Harmless.Length > 0 ? $" (unless {string.Join(" or ", tag.Harmless)})" : "";
            var use = tag.Use switch { FixTagUse.Read => "read", FixTagUse.Label => "labels", _ => "rejected" };
            return $"{tag.Number} {tag.Name}{unless}: {use}";
        }
    }

    [Fact]
    public void Each_refused_tag_is_named_in_an_order_a_replace_and_a_cancel()
    {
        foreach (var tag in FixTags.All.Where(tag => tag.Use == FixTagUse.Refused))
        {
            foreach (var message in new[] { Order("a", Buy), Replace("b", "a", "38=200|44=10.00"), "35=F|11=b|41=a" })
            {
                Assert.Contains(
                    $"{tag.Name} ({tag.Number}=7)",
                    Parse($"{message}|{tag.Number}=7").Request.Refusal?.Message,
                    StringComparison.Ordinal);
                Assert.All(
                    tag.Harmless, value => Assert.Null(Parse($"{message}|{tag.Number}={value}").Request.Refusal));
            }
        }
    }

    [Fact]
    public async Task An_order_with_every_label_and_every_harmless_value_is_the_plain_order()
    {
        var labels = FixTags.All
            .Where(tag => tag is { Use: FixTagUse.Label, Number: not (60 or 78 or 79 or 80) })
            .Select(tag => $"{tag.Number}=1");
        var harmless = FixTags.All
            .Where(tag => tag is { Harmless: [_, ..], Number: not 128 })
            .Select(tag => $"{tag.Number}={tag.Harmless[0]}");
        var order = Order(
            "a",
            $"{Buy}|167=CS|9400=ROUT|{string.Join('|', labels.Concat(harmless))}".Replace(
                "|99=0|", "|99=0.00|", StringComparison.Ordinal));
        Assert.Equal(Parse(Order("a", Buy)), Parse(order));

        await using var server = await Servers.StartAsync(new FixGateway(0));
        using var client = await LogOnAsync(server);
        await client.AskAsync(order, "150=0");
    }

    [Theory]
    [InlineData("65=B", 1, "Y: The exchange does not take SymbolSfx (65=B): 55 is the whole symbol, as it is listed.")]
    [InlineData("167=OPT", 1, "Y: ZVZZT is a stock, and not of SecurityType (167=OPT).")]
    [InlineData(
        "110=500", 0, "Z: The exchange does not take MinQty (110=500): an order trades with any number of shares.")]
    [InlineData("7928=NF1", 0, "Z: The exchange does not take PreventMemberMatch (7928=NF1).")]
    [InlineData(
        "386=1|336=PRE",
        0,
        "Z: The exchange does not take NoTradingSessions (386=1): 59 alone says when an order is live.")]
    [InlineData("59=4", 0, "Z: The exchange does not take TimeInForce (59=4).")]
    public async Task An_order_that_would_mean_something_else_does_not_trade(string tags, int code, string text)
    {
        await using var server = await Servers.StartAsync(new FixGateway(0));
        await server.SubmitAsync(Servers.Order("s", Side.Sell, 100, 10m));
        using var client = await LogOnAsync(server);
        await client.AskAsync(
            Order("a", $"{Buy}|{tags}"), string.Create(CultureInfo.InvariantCulture, $"150=8|103={code}|58={text}"));
        Assert.Equal(["s"], await server.OpenOrdersAsync());
    }

    [Theory]
    [InlineData("", "59=3", "TimeInForce (59)")]
    [InlineData("", "59=0|9479=I", "DisplayIndicator (9479)")]
    [InlineData("|9479=R", "9479=S", "DisplayIndicator (9479)")]
    [InlineData("|59=7", "40=2|59=0", "TimeInForce (59)")]
    [InlineData("", "40=B", "OrdType (40)")]
    [InlineData("", "18=f|9303=P", "ExecInst (18) or RoutingInst (9303)")]
    [InlineData("|9303=Q|9618=10", "9618=20", "MaxRemovePct (9618)")]
    [InlineData("|111=100", "111=0|54=2", "Side (54) or MaxFloor (111)")]
    [InlineData("|7928=DF", "7928=dF", "PreventMemberMatch (7928)")]
    [InlineData("", "9901=10.01|9902=MM", "ImprovePrice (9901) or DirectedTo (9902)")]
    public async Task A_replace_that_changes_another_term_is_rejected_by_name(
        string entered, string given, string names)
    {
        await using var server = await Servers.StartAsync(new FixGateway(0));
        using var client = await LogOnAsync(server);
        await client.AskAsync(Order("a", Buy + entered), "150=0");
        var reject = await client.AskAsync(Replace("b", "a", $"38=200|44=10.00|{given}"), "35=9|39=0|434=2|102=2");
        Assert.EndsWith($"and not {names}.", reject[58], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "54=1|40=2|59=1|9479=V|9303=B|111=0|47=P|37=000000000001")]
    [InlineData("|59=7", "40=B")]
    [InlineData("|59=5|9479=r|9303=Q|9618=10", "59=5|9479=r|9303=Q|9618=10")]
    [InlineData("|59=5|9479=r|9303=Q|9618=10", "58=left out")]
    public async Task A_replace_may_repeat_the_terms_in_any_spelling_and_change_the_account(
        string entered, string given)
    {
        await using var server = await Servers.StartAsync(new FixGateway(0));
        using var client = await LogOnAsync(server);
        await client.AskAsync(Order("a", $"{Buy}{entered}|1=OLD"), "150=0");
        await client.AskAsync(Replace("b", "a", $"38=200|44=10.00|1=NEW|{given}"), "150=5|39=5|151=200|1=NEW");
    }

    [Theory]
    [InlineData("54=2", "Z: The order has Side (54=1)*")]
    [InlineData("37=000000000009", "Z: The order has OrderID (37=000000000001)*")]
    [InlineData("55=ZVZZT|65=B", "Y: The exchange does not take SymbolSfx*")]
    [InlineData("7695=m", "Z: MassCancelInst (7700) is only for a cancel*")]
    public async Task A_cancel_that_describes_another_order_is_rejected(string given, string text)
    {
        await using var server = await Servers.StartAsync(new FixGateway(0));
        using var client = await LogOnAsync(server);
        await client.AskAsync(Order("a", Buy), "150=0");
        await client.AskAsync($"35=F|11=c|41=a|{given}", $"35=9|39=0|58={text}");
        await client.AskAsync("35=F|11=c|41=a|54=1|37=000000000001|38=300", "150=4");
    }

    [GeneratedRegex(@"^\| (?<tags>\d+ [A-Z].*) \| (?<use>read|labels|rejected)\b")]
    private static partial Regex TagRow();
}
