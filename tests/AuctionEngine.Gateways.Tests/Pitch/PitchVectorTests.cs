using System.Text;
using AuctionEngine.Protocols.Captures;
using AuctionEngine.Protocols.Pitch;

namespace AuctionEngine.Gateways.Tests;

/// <summary>Each message is written from its values, and read back to them.</summary>
public sealed class PitchVectorTests
{
    private const string Order = "order:000000000001";
    private const string Execution = "execution:000000007";

    private static readonly PitchSymbol Plain = PitchSymbol.Of("ZVZZT"), Warrant = PitchSymbol.Of("ZVZZT.WS");

    private static readonly Dictionary<string, (Action<PitchWriter> Write, string Fields)> Messages = new()
    {
        ["062098850000"] = (to => to.Time(34_200), "type:time,time:09:30:00.000000000"),
        ["069718D20600"] = (to => to.UnitClear(), "type:unit_clear"),
        ["222118D20600010000000000000042701101005A565A5A5420948801000000000001"] =
            (to => to.Add(1, true, 70_000, Plain, 10.05m), $"type:add_long,{Order},side:B,shares:70000,symbol:ZVZZT,price:10.05,flags:1"),
        ["1A2218D206000100000000000000422C015A565A5A5420ED0301"] =
            (to => to.Add(1, true, 300, Plain, 10.05m), $"type:add_short,{Order},side:B,shares:300,symbol:ZVZZT,price:10.05,flags:1"),
        ["292F18D206000100000000000000422C0100005A565A5A542E57539488010000000000012020202020"] =
            (to => to.Add(1, true, 300, Warrant, 10.05m), $"type:add_expanded,{Order},side:B,shares:300,symbol:ZVZZT.WS,price:10.05,flags:1"),
        ["1A2318D206000100000000000000640000000700000000000000"] = (to => to.Executed(1, 100, 7), $"type:executed,{Order},shares:100,{Execution}"),
        ["262418D20600010000000000000064000000C800000007000000000000009488010000000000"] =
            (to => to.ExecutedAtPrice(1, 100, 200, 7, 10.05m), $"type:executed_at_price,{Order},shares:100,remaining:200,{Execution},price:10.05"),
        ["122518D20600010000000000000070110100"] = (to => to.Reduce(1, 70_000), $"type:reduce_long,{Order},shares:70000"),
        ["102618D2060001000000000000006400"] = (to => to.Reduce(1, 100), $"type:reduce_short,{Order},shares:100"),
        ["1B2718D20600010000000000000070110100948801000000000001"] = (to => to.Modify(1, 70_000, 10.05m), $"type:modify_long,{Order},shares:70000,price:10.05,flags:1"),
        ["132818D2060001000000000000002C01ED0301"] = (to => to.Modify(1, 300, 10.05m), $"type:modify_short,{Order},shares:300,price:10.05,flags:1"),
        ["0E2918D206000100000000000000"] = (to => to.Delete(1), $"type:delete,{Order}"),
        ["292A18D20600010000000000000042640000005A565A5A5420D2860100000000000700000000000000"] =
            (to => to.Trade(1, 100, Plain, 10.005m, 7), $"type:trade_long,{Order},side:B,shares:100,symbol:ZVZZT,price:10.005,{Execution}"),
        ["212B18D2060001000000000000004264005A565A5A5420ED030700000000000000"] =
            (to => to.Trade(1, 100, Plain, 10.05m, 7), $"type:trade_short,{Order},side:B,shares:100,symbol:ZVZZT,price:10.05,{Execution}"),
        ["2B3018D20600010000000000000042640000005A565A5A542E575394880100000000000700000000000000"] =
            (to => to.Trade(1, 100, Warrant, 10.05m, 7), $"type:trade_expanded,{Order},side:B,shares:100,symbol:ZVZZT.WS,price:10.05,{Execution}"),
        ["123118D206005A565A5A5420202054312020"] = (to => to.TradingStatus(Plain, 'T', restricted: true), "type:trading_status,symbol:ZVZZT,status:T,reg_sho:1"),
        ["2F9518D206005A565A5A542020204FA0860100000000002C010000C8000000A086010000000000A086010000000000"] = (
            to => to.AuctionUpdate(SoupVectorTests.Update),
            "type:auction_update,symbol:ZVZZT,auction:O,reference_price:10.00,buy_shares:300,sell_shares:200,indicative_price:10.00,auction_only_price:10.00"),
        ["1B9618D206005A565A5A542020204FA086010000000000C8000000"] =
            (to => to.AuctionSummary("ZVZZT", AuctionKind.Open, 10m, 200), "type:auction_summary,symbol:ZVZZT,auction:O,price:10.00,shares:200"),
        ["0E2C18D206000700000000000000"] = (to => to.TradeBreak(7), $"type:trade_break,{Execution}"),
        ["062D18D20600"] = (to => to.EndOfSession(), "type:end_of_session"),
    };

    public static TheoryData<string> Vectors => [.. Messages.Keys];

    [Theory]
    [MemberData(nameof(Vectors))]
    public void A_message_is_written_and_read(string vector)
    {
        Assert.Equal(vector, Written(1, Messages[vector].Write)[16..]);
        Assert.Equal(
            $"seq:1,{Messages[vector].Fields},unit:1",
            Read($"{8 + (vector.Length / 2):X2}00010101000000{vector}").Replace(
                ",nanoseconds:447000", "", StringComparison.Ordinal));
    }

    [Fact]
    public void A_datagram_numbers_its_messages_and_times_them_from_its_Time()
    {
        const string Vector = "1400020101000000062098850000069718D20600";
        Assert.Equal(Vector, Written(1, to => to.Time(34_200), to => to.UnitClear()));
        Assert.Equal(
            "seq:1,type:time,time:09:30:00.000000000,unit:1\nseq:2,type:unit_clear,time:09:30:00.000447000,unit:1",
            Read(Vector));
    }

    [Fact]
    public void A_heartbeat_gives_the_next_number()
    {
        Assert.Equal("0800000103000000", Convert.ToHexString(PitchPacket.Heartbeat(1, 3)));
        Assert.Equal("type:heartbeat,next_seq:3,unit:1", Read("0800000103000000"));
    }

    [Fact]
    public void Recovery_messages_are_unsequenced()
    {
        const string Gap = "1100010000000000090301050000000200", Spin = "13000100000000000B82090000000400000041";
        Assert.Equal(Gap, Convert.ToHexString(RecoveryWire.GapRequest(5, 2)));
        Assert.Equal("type:gap_request,unit:1,sequence:5,count:2", Read(Gap));
        Assert.Equal(Spin, Written(0, to => to.SpinResponse(9, 4, 'A')));
        Assert.Equal("type:spin_response,sequence:9,orders:4,status:A,unit:0", Read(Spin));
    }

    [Theory]
    [InlineData(65_535, "655.35", 0x22)]
    [InlineData(65_536, "655.35", 0x21)]
    [InlineData(100, "655.36", 0x21)]
    [InlineData(100, "0.9999", 0x21)]
    [InlineData(100, "429496.7396", 0x21)]
    public void The_short_form_is_used_only_where_it_is_exact(uint shares, string price, int type) =>
        Assert.Equal(type, Convert.FromHexString(Written(1, to => to.Add(1, true, shares, Plain, Price.Parse(price))))[9]);

    [Fact]
    public void An_oversized_total_becomes_the_fields_maximum() =>
        Assert.Contains("buy_shares:4294967295,", Read(Written(1, to => to.AuctionUpdate(SoupVectorTests.Update with { BuyShares = 5_000_000_000 }))), StringComparison.Ordinal);

    [Fact]
    public void Packets_fit_the_MTU_and_numbers_wrap_to_1()
    {
        var packets = new List<PitchPacket>();
        var writer = new PitchWriter(packet => packets.Add(new(packet.ToArray())), uint.MaxValue - 103);
        Enumerable.Range(0, 210).ToList().ForEach(order => writer.Delete((ulong)order));
        writer.Flush();
        Assert.Equal([(uint.MaxValue - 103, 104), (1, 104), (105, 2)], packets.Select(packet => (packet.Sequence, packet.Count)));
    }

    [Fact]
    public void Unknown_types_and_extra_bytes_are_skipped() =>
        Assert.Equal(
            "seq:1,type:unknown,bytes:03EE00,unit:1\nseq:2,type:time,time:09:30:00.000000000,unit:1",
            Read("120002010100000003EE00072098850000FF"));

    [Fact]
    public void An_Add_Order_Expanded_of_2014_lacks_the_last_byte()
    {
        const string Add = "282F18D206000100000000000000422C0100005A565A5A542E575394880100000000000120202020";
        Assert.Equal(
            $"seq:1,type:add_expanded,nanoseconds:447000,{Order},side:B,shares:300,symbol:ZVZZT.WS,price:10.05,flags:1,unit:7",
            Read($"3000010701000000{Add}"));
        Assert.Throws<InvalidDataException>(() => Read($"2B0001070100000023{Add[2..70]}"));
    }

    [Fact]
    public void Damaged_requests_are_read_or_refused() => Fuzz.IsTakenOrRefused([.. RecoveryWire.Login("SECRET"), .. RecoveryWire.GapRequest(5, 2), .. RecoveryWire.SpinRequest(9)], 3_000, bytes =>
    {
        while (PitchPacket.Frame(bytes) is var length and > 0)
        {
            Read(Convert.ToHexString(bytes, 0, length));
            bytes = bytes[length..];
        }
    });

    private static string Written(uint sequence, params Action<PitchWriter>[] messages)
    {
        var hex = "";
        var writer = new PitchWriter(packet => hex += Convert.ToHexString(packet), sequence) { Nanoseconds = 447_000 };
        Array.ForEach(messages, write => write(writer));
        writer.Flush();
        return hex;
    }

    private static string Read(string hex)
    {
        var output = new MemoryStream();
        using var lines = new JsonLines(output);
        new PitchJson(lines).Write(new(Convert.FromHexString(hex)));
        return DecodeTests.Plain(Encoding.UTF8.GetString(output.ToArray()));
    }
}
