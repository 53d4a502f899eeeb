using System.Globalization;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Sequencing;
using Grpc.Core;

namespace AuctionEngine.Server.Services;

/// <summary>The manual clock.</summary>
internal sealed class SimulationService(Sequencer sequencer) : V1.Simulation.SimulationBase
{
    private static readonly string[] TimeFormats = ["H:mm", "H:mm:ss.FFFFFFF"];

    public override async Task<V1.SimulationTime> AdvanceTo(V1.AdvanceToRequest request, ServerCallContext context)
    {
        sequencer.RequireManualClock();
        await sequencer.AdvanceToAsync(Target(request));
        return await TimeAsync();
    }

    public override Task<V1.SimulationTime> GetTime(V1.GetTimeRequest request, ServerCallContext context)
    {
        sequencer.RequireManualClock();
        return TimeAsync();
    }

    public override async Task<V1.SimulationTime> Reset(V1.ResetRequest request, ServerCallContext context)
    {
        await sequencer.ResetAsync();
        return await TimeAsync();
    }

    private MarketTime Target(V1.AdvanceToRequest request)
    {
        if (request.HasTimeOfDay)
        {
            return TimeOnly.TryParseExact(request.TimeOfDay, TimeFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
                ? MarketTime.At(sequencer.Now.Date, time)
                : throw Fields.Invalid("time_of_day", "a time such as 15:55:00");
        }

        return request.Time is { Nanos: >= 0 and < (int)MarketTime.NanosecondsPerSecond } instant
            && instant.Seconds >= MarketTime.MinValue.ToWire().Seconds && instant.Seconds <= MarketTime.MaxValue.ToWire().Seconds
            ? instant.ToCore()
            : throw Fields.Invalid("time", "a time from 2011 to 2199, or else time_of_day");
    }

    private Task<V1.SimulationTime> TimeAsync() =>
        sequencer.QueryAsync(state => new V1.SimulationTime { Time = state.Reached.ToWire(), RunId = state.Feed.RunId, LastSeq = (ulong)state.Feed.Last });
}
