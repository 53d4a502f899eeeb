using AuctionEngine.Auctions;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Model.Tests;

/// <summary>Commands, and what to play them with.</summary>
internal sealed record Script(IReadOnlyList<Command> Commands, Rulebook Rulebook, long Seed)
{
    public bool SendsTopOfBook { get; init; }

    public static Script Of(RandomScenario scenario) => new(scenario.Commands, scenario.Rulebook, scenario.Seed);

    public static Script Parse(string csv, Rulebook? rulebook = null)
    {
        using var reader = ScenarioReader.FromText(csv);
        rulebook ??= reader.Rulebook ?? Rulebook.Bats2011;
        return new([.. Step.CommandsOf(reader, rulebook)], rulebook, reader.Seed ?? 0);
    }

    public static Script Sample(string name) => Parse(File.ReadAllText(Repository.PathOf($"samples/scenarios/{name}.csv")));

    public Exchange NewExchange() => new(new EventLog(), Rulebook, Seed);

    public List<Step> Steps() => [.. Step.Play(NewExchange(), Commands)];

    public IReadOnlyList<IExchangeEvent> PlayEngine()
    {
        var log = new EventLog();
        var exchange = new Exchange(log, Rulebook, Seed) { SendsTopOfBook = SendsTopOfBook };
        foreach (var command in Commands)
        {
            exchange.Apply(command);
        }

        return log.Events;
    }

    public IReadOnlyList<IExchangeEvent> PlayModel()
    {
        var model = new ModelExchange(
            Rulebook, (symbol, day, number) => RandomPeriod.Draw(Seed, symbol, day, number, Rulebook.IpoRandomPeriod))
        {
            SendsTopOfBook = SendsTopOfBook,
        };
        foreach (var command in Commands)
        {
            model.Apply(command);
        }

        return model.Events;
    }
}
