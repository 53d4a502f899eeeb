using System.Text;
using AuctionEngine.Protocols.Pitch;
using AuctionEngine.Protocols.Soup;

namespace AuctionEngine.Gateways.Tests;

/// <summary>
/// Neither feed has a field for a band, a collar or a halt's reason. What they do carry of a pause must be right.
/// </summary>
public sealed class PauseTests : EventRelay
{
    private readonly List<string> soup = [];
    private readonly List<byte[]> pitch = [];
    private readonly AuctionFeedEncoder soupEncoder;
    private readonly PitchEncoder pitchEncoder;

    public PauseTests()
    {
        soupEncoder = new((packet, _) => soup.Add(Encoding.ASCII.GetString(packet)));
        pitchEncoder = new(packet => pitch.AddRange(BookReader.Split(packet.ToArray()).Select(item => item.Message)));
    }

    [Fact]
    public void A_pause_and_a_breaker_are_quote_only_periods_and_a_paused_close_is_a_close()
    {
        static MarketTime At(int hour, int minute) => MarketTime.At(new(2012, 3, 23), new TimeOnly(hour, minute));
        var exchange = new Exchange(this, Rulebook.Us2026) { Depth = pitchEncoder };
        pitchEncoder.Attach(exchange);
        Command[] day =
        [
            Command.List(At(10, 0), "ZVZZT", 10m),
            Command.CircuitBreaker(At(11, 0), 1),
            Command.Quote(At(15, 47), "ZVZZT", 11.00m, 11.10m),
            Command.New(At(15, 48), "ZVZZT", "b", Side.Buy, OrderType.Limit, 100, 10.50m),
            Command.New(At(15, 48), "ZVZZT", "s", Side.Sell, OrderType.Limit, 100, 10.50m),
            Command.Advance(At(16, 0)),
        ];

        Array.ForEach(day, command => exchange.Apply(command));
        pitchEncoder.Flush();

        // An Update is I or 95, and a Summary J or 96. Then comes the auction's letter, or for 31 the status.
        Assert.Equal(["IH", "JH", "IH", "IC", "JC"], Changes(soup.Select(packet => $"{packet[9]}{packet[18]}")));
        Assert.EndsWith("00001050000000000100\n", soup[^1], StringComparison.Ordinal);
        Assert.Equal(
            ["31T", "31Q", "95H", "96H", "31T", "31Q", "95H", "95C", "96C", "31T"],
            Changes(pitch.Where(message => message[1] is 0x31 or 0x95 or 0x96)
                .Select(message => $"{message[1]:X}{(char)message[14]}")));
    }

    protected override void OnEvent<TEvent>(in TEvent e)
    {
        e.SendTo(soupEncoder);
        e.SendTo(pitchEncoder.Events);
    }

    private static IEnumerable<string> Changes(IEnumerable<string> kinds) =>
        kinds.Zip(kinds.Prepend("")).Where(pair => pair.First != pair.Second).Select(pair => pair.First);
}
