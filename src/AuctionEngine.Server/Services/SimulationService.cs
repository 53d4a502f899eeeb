using AuctionEngine.Scenarios;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Sequencing;
using Grpc.Core;
using Target = AuctionEngine.V1.AdvanceToRequest.TargetOneofCase;

namespace AuctionEngine.Server.Services;

/// <summary>The manual clock, and the faults that a test asks for.</summary>
internal sealed class SimulationService(Sequencer sequencer, SequencerOptions options, StagedFaults faults)
    : V1.Simulation.SimulationBase
{
    private const int MostLostPackets = 1_000_000;

    public override async Task<V1.SimulationTime> AdvanceTo(V1.AdvanceToRequest request, ServerCallContext context)
    {
        sequencer.RequireManualClock();
        if (request.NextUpdate)
        {
            return await AdvanceToUpdateAsync(request);
        }

        if (request.RowByRow)
        {
            throw Fields.Invalid("row_by_row", "it only with next_update");
        }

        if (request.Symbols.Count > 0 || request.SkipEmptyUpdates)
        {
            throw Fields.Invalid(
                request.SkipEmptyUpdates ? "skip_empty_updates" : "symbols", "it only with next_update");
        }

        await (request.TargetCase switch
        {
            Target.Time => sequencer.AdvanceToAsync(TimeFields.Instant(request.Time, "time")),
            Target.TimeOfDay =>
                sequencer.AdvanceToAsync(MarketTime.At(sequencer.Now.Date, TimeFields.TimeOfDay(request.TimeOfDay))),
            Target.Duration => AdvanceByAsync(TimeFields.Nanoseconds(request.Duration, JournalWriter.LongestJump)),
            _ => throw Fields.Invalid("time", "a time from 2011 to 2199, or else time_of_day, duration or next_update"),
        });
        return await TimeAsync();
    }

    public override Task<V1.SimulationTime> GetTime(V1.GetTimeRequest request, ServerCallContext context)
    {
        sequencer.RequireManualClock();
        return TimeAsync();
    }

    public override async Task<V1.SimulationTime> Reset(V1.ResetRequest request, ServerCallContext context)
    {
        sequencer.RequireManualClock();
        var reader = new ResetReader(options);
        await sequencer.ResetAsync(reader.Read(request));
        faults.ReleaseAnswers();

        var settings = sequencer.Settings;
        if (!new TradingCalendar(settings.Rulebook).IsTradingDay(settings.Start.Date))
        {
            reader.Warnings.Add(
                $"{settings.Start.Date.Iso()} is not a trading day, so the exchange stays closed on it.");
        }

        var time = await TimeAsync();
        time.Warnings.Add(reader.Warnings);
        return time;
    }

    public override Task<V1.FaultResult> EndStreams(V1.EndStreamsRequest request, ServerCallContext context) =>
        Stage(() => request switch
        {
            { Feed: true } => faults.End(link => link.Kind == LinkKind.Feed),
            { HasMember: true } => faults.End(link => link.Kind == LinkKind.MemberStream && link.IsOf(request.Member)),
            _ => throw Fields.Invalid("member", "a member, or else feed"),
        });

    public override Task<V1.FaultResult> DropFixSession(V1.DropFixSessionRequest request, ServerCallContext context) =>
        Stage(() =>
        {
            var member = request.Member.Length > 0
                ? request.Member
                : throw Fields.Invalid("member", "the session's SenderCompID");
            return faults.End(link => link.Kind == LinkKind.FixSession
                && link.IsOf(member)
                && (!request.HasSubId || link.SubId == request.SubId));
        });

    public override Task<V1.FaultResult> LosePitchPackets(
        V1.LosePitchPacketsRequest request, ServerCallContext context) =>
        Stage(() =>
        {
            var count = request.Count is > 0 and <= MostLostPackets
                ? (int)request.Count
                : throw Fields.Invalid("count", "a number from 1 to 1,000,000");
            var lose = faults.LosePitchPackets
                ?? throw new SequencerException(
                    SequencerError.InvalidState, "The server sends no PITCH. Start it with --pitch.");
            lose(count);
            return count;
        });

    public override Task<V1.FaultResult> LoseAnswer(V1.AnswerFaultRequest request, ServerCallContext context) =>
        Stage(() => faults.Stage(new(MemberOf(request), isLost: true)));

    public override Task<V1.FaultResult> HoldAnswer(V1.AnswerFaultRequest request, ServerCallContext context) =>
        Stage(() => faults.Stage(new(MemberOf(request), isLost: false)));

    public override Task<V1.FaultResult> ReleaseAnswers(V1.ReleaseAnswersRequest request, ServerCallContext context) =>
        Stage(faults.ReleaseAnswers);

    private static string? MemberOf(V1.AnswerFaultRequest request) =>
        request.HasMember ? Fields.Text(request.Member, "member") : null;

    private Task<V1.FaultResult> Stage(Func<int> fault)
    {
        sequencer.RequireManualClock();
        return Task.FromResult(new V1.FaultResult { Count = (uint)fault() });
    }

    /// <summary>
    /// It counts from where the clock is when the call's turn comes, so that two calls at once add up.
    /// </summary>
    private Task AdvanceByAsync(long nanoseconds)
    {
        MarketTime? target = null;
        return sequencer.AdvanceAsync(stop =>
        {
            target ??= new MarketTime(stop.Now.UnixNanoseconds + nanoseconds);
            return stop.Now == target ? null : target;
        });
    }

    private async Task<V1.SimulationTime> AdvanceToUpdateAsync(V1.AdvanceToRequest request)
    {
        var filter = new FeedFilter
        {
            Symbols = FeedFilter.NamedSymbols(request.Symbols),
            Kinds = [V1.FeedMessage.EventOneofCase.Update],
            SkipsEmptyUpdates = request.SkipEmptyUpdates,
        };
        var seeker = new UpdateSeeker(filter, stopsWithScenario: request.RowByRow);
        await sequencer.AdvanceAsync(seeker.NextStop, request.RowByRow);
        var time = await TimeAsync();
        time.AtUpdate = seeker.HasFound;
        time.AfterRow = seeker.IsAfterRow;
        time.ScenarioEnded = seeker.HasScenarioEnded;
        return time;
    }

    private Task<V1.SimulationTime> TimeAsync() =>
        sequencer.QueryAsync(state => new V1.SimulationTime { Time = state.Reached.ToWire(), RunId = state.Feed.RunId, LastSeq = (ulong)state.Feed.Last });
}
