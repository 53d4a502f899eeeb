using System.CommandLine;
using System.Globalization;
using AuctionEngine.Scenarios;
using AuctionEngine.Server;
using AuctionEngine.Server.Sequencing;

namespace AuctionEngine.Cli;

/// <summary>What the server plays, by which rules and on which clock.</summary>
internal sealed class ClockFlags(Terminal terminal) : IServeFlags
{
    private const double FastestSpeed = 1e9;

    private readonly Option<string[]> scenario = new("--scenario")
    {
        HelpName = "FILE",
        Description =
            "A scenario to play as the clock reaches each row; - is standard input. Repeat it to merge files by time",
    };

    private readonly Option<double?> speed = Speed("How many times faster than real time the clock runs, with --scenario or --start");
    private readonly Option<TimeOnly?> start = SharedOptions.Parsed<TimeOnly?>("--start", "HH:MM:SS", "Start the clock here, having played everything earlier at once", text => TimeOfDay(text));
    private readonly Option<string?> clock = SharedOptions.Parsed<string?>("--clock", "manual", "Move time only when a client moves it", text => SharedOptions.OneOf(text, ["manual"]));
    private readonly Option<DateOnly?> date = SharedOptions.Date();
    private readonly Option<long?> seed = SharedOptions.Seed("What an IPO's random period is drawn from; on the wall clock it is secret and random by default");
    private readonly Option<Rulebook?> rulebook = SharedOptions.Rulebook();

    public static Option<double?> Speed(string description) => SharedOptions.Parsed<double?>("--speed", "X", description, text =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var speed) && speed is > 0 and <= FastestSpeed
            ? speed
            : throw new FormatException($"'{text}' is not a number above 0 and up to 1e9, such as 10."));

    public void AddTo(Verb serve) => Array.ForEach<Option>([scenario, speed, start, clock, date, seed, rulebook], serve.Options.Add);

    public ServerOptions Apply(ParseResult parsed, ServerOptions options)
    {
        var sequencer = options.Sequencer with
        {
            ManualClock = parsed.GetValue(clock) is not null,
            Speed = parsed.GetValue(speed) ?? 1,
            Start = parsed.GetValue(start),
            Date = parsed.GetValue(date),
            Seed = parsed.GetValue(seed),
            Rulebook = parsed.GetValue(rulebook),
        };
        if (parsed.GetValue(scenario) is [_, ..] paths)
        {
            using var reader = terminal.OpenScenario(paths, sequencer.Date);
            var held = new HeldScenario(reader);
            var rules = sequencer.Rulebook ?? reader.Rulebook;
            var end = reader.StopTime(rules ?? Rulebook.Bats2011);
            sequencer = sequencer with
            {
                Seed = sequencer.Seed ?? reader.Seed,
                Rulebook = rules,
                Scenario = () => held.Rows(end),
            };
        }

        if (sequencer.ManualClock && parsed.GetValue(speed) is not null)
        {
            throw new UsageException(
                "--speed has no use with --clock manual, where time moves only when a client moves it.");
        }

        if (sequencer.IsWallClock && (parsed.GetValue(speed) is not null || sequencer.Date is not null))
        {
            throw new UsageException("--speed and --date have no use on the wall clock; add --start or --scenario.");
        }

        return options with { Sequencer = sequencer };
    }

    private static TimeOnly TimeOfDay(string text) =>
        TimeReader.ParseAlone(text, ScenarioReader.DefaultDate) is { } time && time.Date == ScenarioReader.DefaultDate
            ? time.TimeOfDay
            : throw new FormatException($"'{text}' is not a time of day such as 15:54:00.");
}
