using System.Text;
using AuctionEngine.Protocols.Soup;

namespace AuctionEngine.Gateways.Tests;

/// <summary>Each packet is written from its values, and read back to them. A space is shown as an underscore.</summary>
public sealed class SoupVectorTests
{
    internal static readonly AuctionUpdate Update = new()
    {
        Time = At(9, 28, 0),
        Symbol = "ZVZZT",
        Auction = AuctionKind.Open,
        ReferencePrice = 10m,
        BuyShares = 300,
        SellShares = 200,
        IndicativePrice = 10m,
        AuctionOnlyPrice = 10m,
    };

    private static readonly AuctionResult Result = new() { Time = At(9, 30, 0), Symbol = "ZVZZT", Auction = AuctionKind.Open, Price = 10m, Shares = 200 };
    private static readonly OfficialPrice Official = new() { Time = At(9, 30, 0), Symbol = "ZVZZT", Auction = AuctionKind.Open, Price = 10m };

    [Fact]
    public void Messages_are_written() => Assert.Equal(
        """
        S34080000IZVZZT___O00001000000000000300000000020000001000000000100000
        S34085000IZVZZT___O00001000000000000300000000000000000000000000000000
        S34200000JZVZZT___O00001000000000000200
        """,
        Written(Update, Update with { Time = At(9, 28, 5), SellShares = 0, IndicativePrice = null, AuctionOnlyPrice = null }, Result, Official));

    [Theory]
    [InlineData(
        "S34080000IZVZZT___O00001000000000000300000000020000001000000000100000",
        "seq:1,type:auction_update,time:09:28:00.000000000,symbol:ZVZZT,auction:O,reference_price:10.00,buy_shares:300,sell_shares:200,indicative_price:10.00,auction_only_price:10.00")]
    [InlineData(
        "S34085000IZVZZT___O00001000000000000300000000000000000000000000000000",
        "seq:1,type:auction_update,time:09:28:05.000000000,symbol:ZVZZT,auction:O,reference_price:10.00,buy_shares:300,sell_shares:0,indicative_price:null,auction_only_price:null")]
    [InlineData("S34200000JZVZZT___O00001000000000000200", "seq:1,type:auction_summary,time:09:30:00.000000000,symbol:ZVZZT,auction:O,price:10.00,shares:200")]
    [InlineData("LUSER__SECRET_______________________1", "type:login,user:USER,session:,next_seq:1")]
    [InlineData("A__20120323_________1", "type:login_accepted,session:20120323,next_seq:1")]
    [InlineData("JA", "type:login_rejected,reason:A")]
    [InlineData("S", "type:end_of_session")]
    [InlineData("H", "type:heartbeat")]
    [InlineData("R", "type:client_heartbeat")]
    [InlineData("O", "type:logout")]
    [InlineData("Ux", "type:unsequenced,text:x")]
    [InlineData("+hello", "type:debug,text:hello")]
    public void Packets_are_read(string packet, string fields) => Assert.Equal(fields, DecodeTests.Plain(TestTool.Pipe($"{packet.Replace('_', ' ')}\n", "decode", "-").Succeeded().Output));

    [Fact]
    public void Session_packets_are_written_and_a_login_is_read()
    {
        byte[] packets = [.. SoupPackets.Accepted("20120323", 1), .. SoupPackets.BadCredentials.Span, .. SoupPackets.Heartbeat.Span, .. SoupPackets.EndOfSession.Span];
        Assert.Equal("A__20120323_________1\nJA\nH\nS", Shown(packets));
        Assert.Equal(new("USER", "SECRET", "", 1), SoupPackets.ReadLogin(Encoding.ASCII.GetBytes("LUSER__SECRET_______________________1\n".Replace('_', ' '))));
    }

    [Fact]
    public void A_fallback_has_no_shares_an_empty_halt_auction_has_nothing_and_a_total_stops_at_ten_digits() => Assert.Equal(
        """
        S34200000JZVZZT___C00001000000000000000
        S34200000JZVZZT___H00000000000000000000
        S34080000IZVZZT___I00001000009999999999000000020000001000000000100000
        """,
        Written(
            Result,
            Official with { Auction = AuctionKind.Close, Source = OfficialSource.Fallback },
            Result with { Auction = AuctionKind.Halt, Price = null, Shares = 0 },
            Update with { Auction = AuctionKind.Ipo, BuyShares = 10_000_000_000 }));

    private static MarketTime At(int hour, int minute, int second) => MarketTime.At(new(2012, 3, 23), new TimeOnly(hour, minute, second));

    private static string Shown(byte[] packets) => Encoding.ASCII.GetString(packets).Replace(' ', '_')[..^1];

    private static string Written(params IExchangeEvent[] events)
    {
        var packets = new List<byte>();
        var encoder = new AuctionFeedEncoder((packet, _) => packets.AddRange(packet));
        Array.ForEach(events, e => e.SendTo(encoder));
        return Shown([.. packets]);
    }
}
