using AuctionEngine.Protocols.Pitch;
using AuctionEngine.Server.Sequencing;
using Microsoft.Extensions.Time.Testing;

namespace AuctionEngine.Gateways.Tests;

/// <summary>A book rebuilt from PITCH alone is the exchange's displayed book.</summary>
public sealed class RandomDayTests
{
    [Fact]
    public void After_every_command_and_with_every_share_that_traded()
    {
        var types = new HashSet<byte>();
        var movedByBands = 0;
        var filed = Enumerable.Range(0, 120 * Fuzz.Scale)
            .Select(seed => seed % 4 == 0 ? RandomScenario.Mixed(seed) : RandomScenario.Equities(seed));
        foreach (var scenario in filed.Concat(Enumerable.Range(0, 60 * Fuzz.Scale).Select(RandomScenario.Us2026)))
        {
            var (reader, next) = (new BookReader(), 1u);
            var day = new Day(scenario, (sequence, message) =>
            {
                Assert.Equal(next, sequence);
                Assert.True(sequence > 2 || message[1] == (sequence == 1 ? 0x20 : 0x97), "A session begins with a Time and a Unit Clear.");
                next = message[1] == 0x2D ? 1 : next + 1;
                types.Add(message[1]);
                reader.Apply(message);
            });
            foreach (var command in scenario.Commands)
            {
                day.Apply(command);
                Assert.Equal(BookReader.Expected(day.Exchange), reader.Describe());
                Assert.Equal(day.Volume, reader.Volume);
            }

            movedByBands += day.MovedByBands;
        }

        Assert.True(movedByBands > 20, $"The bands moved only {movedByBands} orders.");
        Assert.Superset(
            new HashSet<byte>
            {
                0x21,
                0x22,
                0x23,
                0x24,
                0x26,
                0x27,
                0x28,
                0x29,
                0x2A,
                0x2B,
                0x2C,
                0x2D,
                0x31,
                0x95,
                0x96,
            },
            types);
    }

    [Fact]
    public async Task From_a_server_with_5_percent_of_packets_dropped_and_for_a_client_that_joins_by_spin()
    {
        var (recovered, spun) = (0, 0);
        for (var seed = 0; seed < 7 * Fuzz.Scale; seed++)
        {
            using var live = new LiveDay(seed % 7 == 6 ? RandomScenario.Us2026(seed) : RandomScenario.Equities(seed));
            await live.PlayAsync();
            (recovered, spun) = (recovered + live.Feed.Recovered, spun + live.OrdersSpun);
        }

        Assert.True(recovered > 20 && spun > 20, $"Only {recovered} messages were recovered, and {spun} orders spun.");
    }

    /// <summary>An exchange with an encoder, as <c>run</c> has.</summary>
    private sealed class Day : EventRelay
    {
        public Day(RandomScenario scenario, Action<uint, byte[]> send)
        {
            Encoder = new(packet => BookReader.Split(packet.ToArray()).ToList().ForEach(item => send(item.Sequence, item.Message)));
            Exchange = new(this, scenario.Rulebook, scenario.Seed) { Depth = Encoder };
            Encoder.Attach(Exchange);
        }

        public Exchange Exchange { get; }

        public PitchEncoder Encoder { get; }

        /// <summary>The shares of stocks that have traded, here or away, less those that are busted.</summary>
        public long Volume { get; private set; }

        public int MovedByBands { get; private set; }

        public void Apply(in Command command)
        {
            Exchange.AdvanceTo(command.Time);
            Encoder.Flush();
            Exchange.Apply(command);
            Encoder.Flush();
        }

        protected override void OnEvent<TEvent>(in TEvent e)
        {
            Volume += Exchange.FindListing(e.Symbol)?.Option is not null ? 0 : e switch
            {
                Trade trade => trade.Quantity,
                RouteFilled fill => fill.Quantity,
                FillBusted { Side: Side.Sell } bust => -bust.Quantity,
                _ => 0,
            };
            MovedByBands += e is OrderRepriced { Reason: RepriceReason.PriceBand, DisplayPrice: not null } ? 1 : 0;
            e.SendTo(Encoder.Events);
        }
    }

    /// <summary>A server's day. The same day played without one says only how many messages to wait for, and afterwards that they are the same.</summary>
    private sealed class LiveDay(RandomScenario scenario) : IDisposable
    {
        private readonly FakeTimeProvider time = new();
        private readonly List<byte[]> expected = [];
        private RecoveryWire gaps = null!;
        private RecoveryWire spins = null!;
        private uint? announced;

        public LossyFeed Feed { get; } = new(scenario.Seed, dropPercent: 5);

        public int OrdersSpun { get; private set; }

        public async Task PlayAsync()
        {
            await using var server = await Servers.RestartAsync(new PitchGateway(Feed.Options), options => options with
            {
                Sequencer = options.Sequencer with { Time = time, Rulebook = scenario.Rulebook, Seed = scenario.Seed, Date = scenario.Commands[0].Time.Date },
            });
            var (sequencer, day, calendar) = (server.Server.Sequencer, new Day(scenario, (_, message) => expected.Add(message)), new TradingCalendar(scenario.Rulebook));
            await sequencer.QueryAsync(_ => server.Server.Routes.Listen());
            (gaps, spins) = (new(server.Address("pitch-gap")), new(server.Address("pitch-spin")));
            Assert.Equal(('A', 'A'), (await gaps.LogInAsync(), await spins.LogInAsync()));
            await spins.AnnouncedAsync();

            foreach (var (index, command) in scenario.Commands.Index())
            {
                while (calendar.EndOfDay(calendar.TradingDayOf(sequencer.Now)) is var roll && roll <= command.Time)
                {
                    await StepAsync(sequencer, day, Command.Advance(roll));
                }

                await StepAsync(sequencer, day, command);
                await (index % 10 == 9 && Feed.Session.Count > 0 ? JoinLateAsync() : Task.CompletedTask);
            }
        }

        public void Dispose()
        {
            Feed.Dispose();
            gaps?.Dispose();
            spins?.Dispose();
        }

        private async Task StepAsync(Sequencer sequencer, Day day, Command command)
        {
            day.Apply(command);
            await sequencer.AdvanceToAsync(command.Time);
            await sequencer.SubmitAsync(new Request(command));
            await Feed.CatchUpAsync((uint)expected.Count, AskAsync);
            Assert.Equal(await sequencer.QueryAsync(state => BookReader.Expected(state.Exchange)), Feed.Book.Describe());
            if (!day.Encoder.InSession)
            {
                Assert.Equal(expected.Select(Convert.ToHexString), Feed.Session.Select(Convert.ToHexString));
                expected.Clear();
                Feed.NewSession();
                announced = null;
            }
        }

        private async Task AskAsync(uint first, int count)
        {
            while (await gaps.AskAsync(first, count) is var status and not 'A')
            {
                Assert.Equal('S', status);
                await TickAsync();
            }
        }

        /// <summary>Asks for the image that was announced the time before, and applies what has come since.</summary>
        private async Task JoinLateAsync()
        {
            var latest = await TickAsync();
            Assert.Equal(Feed.Session.Count, (int)latest);
            var (status, sequence, image) = await spins.SpinAsync(announced ?? latest);
            Assert.Equal(('A', announced ?? latest), (status, sequence));

            var late = new BookReader { JoinedLate = true };
            image.Concat(Feed.Session.Skip((int)sequence)).ToList().ForEach(late.Apply);
            Assert.Equal(Feed.Book.Describe(), late.Describe());
            (announced, OrdersSpun) = (latest, OrdersSpun + image.Count(message => message[1] is 0x21 or 0x22));
        }

        private async Task<uint> TickAsync()
        {
            // A request that is answered shows that the server has heard from us.
            await gaps.AskAsync(1, 1, unit: 2);
            spins.Beat();
            time.Advance(TimeSpan.FromSeconds(1));
            return await spins.AnnouncedAsync();
        }
    }
}
