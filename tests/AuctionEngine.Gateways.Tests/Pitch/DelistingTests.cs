using System.Text;
using AuctionEngine.Protocols.Pitch;
using AuctionEngine.Protocols.Soup;

namespace AuctionEngine.Gateways.Tests;

public sealed class DelistingTests : EventRelay
{
    private readonly List<string> soup = [];
    private readonly List<string> statuses = [];
    private readonly AuctionFeedEncoder soupEncoder;
    private readonly PitchEncoder pitchEncoder;
    private readonly Exchange exchange;

    public DelistingTests()
    {
        soupEncoder = new((packet, _) => soup.Add(Encoding.ASCII.GetString(packet)));

        // A Trading Status is 31, and after its time come the symbol, the status and the restriction.
        pitchEncoder = new(packet => statuses.AddRange(BookReader.Split(packet.ToArray())
            .Where(item => item.Message[1] == 0x31)
            .Select(item => Encoding.ASCII.GetString(item.Message, 6, 10))));
        exchange = new(this) { Depth = pitchEncoder };
        pitchEncoder.Attach(exchange);
    }

    [Theory]
    [InlineData(12)]
    [InlineData(18)]
    public void A_delisted_symbol_is_left_suspended_until_it_is_listed_again(int hour)
    {
        Play(
            Command.List(At(23, 10), "GONE", 10m, ListingTraits.Restricted),
            Command.List(At(23, 10), "STAYS", 10m),
            new() { Time = At(23, 11), Action = CommandAction.Halt, Symbol = "GONE" },
            new() { Time = At(23, hour), Action = CommandAction.Delist, Symbol = "GONE" },
            Command.Advance(At(23, 19)));
        Assert.Equal("GONE    S0", statuses.Last(IsOfGone));

        Play(Command.Advance(At(27, 12)));
        Assert.Contains("STAYS   T0", statuses);
        Assert.DoesNotContain(statuses.Concat(soup), IsOfGone);

        Play(Command.List(At(27, 13), "GONE", 20m), Command.Advance(At(27, 16)));
        Assert.Equal("GONE    T0", statuses.First(IsOfGone));
        Assert.Contains(soup, packet => packet.Contains("JGONE    C0000200000", StringComparison.Ordinal));
    }

    protected override void OnEvent<TEvent>(in TEvent e)
    {
        e.SendTo(soupEncoder);
        e.SendTo(pitchEncoder.Events);
    }

    private static MarketTime At(int day, int hour) => MarketTime.At(new(2012, 3, day), new TimeOnly(hour, 0));

    private static bool IsOfGone(string message) => message.Contains("GONE", StringComparison.Ordinal);

    /// <summary>Leaves in the lists only what these commands cause.</summary>
    private void Play(params Command[] commands)
    {
        soup.Clear();
        statuses.Clear();
        Array.ForEach(commands, command => exchange.Apply(command));
        pitchEncoder.Flush();
    }
}
