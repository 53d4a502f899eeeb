using System.CommandLine;
using System.Globalization;
using AuctionEngine.Server;

namespace AuctionEngine.Cli;

/// <summary>Where the server keeps its journal, and which share of the symbols it has.</summary>
internal sealed class ServeJournalFlags(Terminal terminal) : IServeFlags
{
    private readonly JournalFlags flags = new();
    private readonly Option<TimeSpan?> lease = SharedOptions.Parsed<TimeSpan?>("--lease", "SECONDS", "How long a writer on NATS may be silent before a standby takes over (by default 3)", text =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds) && seconds is >= 1 and <= 600
            ? TimeSpan.FromSeconds(seconds)
            : throw new FormatException($"'{text}' is not a number of seconds from 1 to 600."));

    private readonly Option<bool> changeClock = new("--change-clock")
    {
        Description = "Carry on a journal that another kind of clock wrote",
    };
    private readonly Option<bool> catchUp = new("--catch-up")
    {
        Description = "Let the wall clock play every day of a gap of more than a week",
    };

    public void AddTo(Verb serve)
    {
        flags.AddTo(serve);
        flags.AddReplicasTo(serve);
        Array.ForEach<Option>([lease, changeClock, catchUp], serve.Options.Add);
    }

    public ServerOptions Apply(ParseResult parsed, ServerOptions options)
    {
        var sequencer = options.Sequencer with
        {
            Partition = flags.Partition(parsed),
            MayChangeClock = parsed.GetValue(changeClock),
            MayCatchUp = parsed.GetValue(catchUp),
        };
        var place = flags.Place(parsed, terminal);
        var length = parsed.GetValue(lease);
        if (length is not null && place is not Journal.JournalPlace.Nats)
        {
            throw new UsageException("--lease has no use without --journal.");
        }

        if (place is null && (sequencer.MayChangeClock || sequencer.MayCatchUp))
        {
            throw new UsageException("--change-clock and --catch-up have no use without --data or --journal.");
        }

        if (sequencer.MayCatchUp && !sequencer.IsWallClock)
        {
            throw new UsageException(
                "--catch-up has no use but on the wall clock; any other resumes at the journal's time.");
        }

        options = options with { Sequencer = sequencer };
        return place is null ? options : options.WithJournal(place, length);
    }
}
