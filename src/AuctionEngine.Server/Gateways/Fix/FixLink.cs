using AuctionEngine.Protocols.Fix;
using AuctionEngine.Server.Sequencing;
using AuctionEngine.Server.Services;
using Microsoft.Extensions.Logging;
using QuickFix;

namespace AuctionEngine.Server.Gateways;

/// <summary>One connection of a FIX session. It takes turns: read, journal, and only then write, so the peer never sees a number that a restart would not know.</summary>
internal abstract class FixLink(Connection connection, FixStore store, Sequencer sequencer, ILogger logger)
{
    private const int BatchBytes = 32 * 1024;

    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(200);

    private Task? reading;
    private Task? published;
    private Task? tick;
    private bool isInStep = true;

    /// <summary>Until it ends, the ledger's messages wait. Heartbeats do not.</summary>
    private Task held = Task.CompletedTask;

    /// <summary>Whether the session came to be logged on.</summary>
    public bool LoggedOn { get; private set; }

    protected FixStore Store => store;

    protected Sequencer Sequencer => sequencer;

    /// <summary>If we are the initiator, what completes our Logon.</summary>
    protected virtual Action<Message>? LoggingOn => null;

    /// <summary>Ends when there is something to journal that no message has caused.</summary>
    protected virtual Task? Work => null;

    /// <summary>Whether a message has been received that is not yet in the journal.</summary>
    protected abstract bool HasPending { get; }

    /// <summary>Gives or throws why the connection ended. For a clean end that is an <see cref="EndOfStreamException"/>.</summary>
    public async Task<Exception> RunAsync()
    {
        using var engine = new FixEngine(store.Identity, store, Receive, LoggingOn);
        try
        {
            while (await TakeTurnAsync(engine))
            {
                // Each turn waits for its own cause.
            }
        }
        finally
        {
            if (isInStep && LoggedOn && !store.Term.Ended.Task.IsCompleted)
            {
                await JournalAsync([NoteOf(store.TakeNote())]);
            }
        }

        return engine.LoggedOut || connection.Closing.IsCancellationRequested || store.Ledger.Ended.Task.IsCompleted
            ? new EndOfStreamException(engine.Ending)
            : new DisconnectException(engine.Ending!);
    }

    protected static Request NoteOf(FixNote note) => new(Command.Advance(default)) { Attachment = note.ToBytes() };

    /// <summary>Gets each application message and each Reject, once and in order.</summary>
    protected abstract void Receive(Message message);

    /// <summary>The next requests to journal, if any. It is not asked again until they have been applied.</summary>
    protected abstract ValueTask<Request[]> TakeAsync();

    /// <summary>Gets what became of them.</summary>
    protected virtual void Answered(Answer[] answers) { }

    /// <summary>What a test has asked to become of the answers that are about to be sent, if anything.</summary>
    protected virtual AnswerFault? TakeFault() => null;

    /// <returns>Whether the connection goes on.</returns>
    private async Task<bool> TakeTurnAsync(FixEngine engine)
    {
        var dayIsOver = store.Ledger.Ended.Task.IsCompleted;
        var hasMore = reading is null && !dayIsOver && Read(engine);
        engine.Tick();
        var isAnswering = HasPending;
        await CommitAsync(engine);
        if (isAnswering && TakeFault() is { } fault)
        {
            held = fault.IsLost ? throw new DisconnectException(StagedFaults.Cause) : fault.Released;
        }

        await SendAsync(engine);
        if (dayIsOver || connection.Closing.IsCancellationRequested)
        {
            engine.Logout(
                dayIsOver
                    ? "The trading day has ended, and sequence numbers begin again at 1"
                    : connection.EndReason ?? "The server is stopping");
            await CommitAsync(engine);
            await SendAsync(engine);
        }

        if (engine.Ending is null && !hasMore)
        {
            await WaitAsync(engine);
        }

        return engine.Ending is null;
    }

    /// <returns>Whether it left a whole message for the next turn.</returns>
    private bool Read(FixEngine engine)
    {
        try
        {
            while (engine.Ending is null && connection.Peek(FixFraming.Frame).Span is [_, ..] message)
            {
                // Orders are answered before a session-level message that follows them, such as a Logout.
                if (engine.Output.WrittenCount > BatchBytes || (HasPending && FixFraming.IsAdmin(message)))
                {
                    return true;
                }

                if (LoggedOn)
                {
                    store.CaughtUp();
                }

                connection.Skip(message.Length);
                engine.Receive(message);
                if (engine.IsLoggedOn && !LoggedOn)
                {
                    LoggedOn = true;
                    GatewayLog.LoggedOn(logger, store.Identity, connection.Peer);
                }
            }
        }
        catch (InvalidDataException garble) when (!HasPending)
        {
            engine.Logout(garble.Message);
        }
        catch (InvalidDataException)
        {
            // The sound messages before it are answered first.
            return true;
        }

        return false;
    }

    private async Task CommitAsync(FixEngine engine)
    {
        isInStep = false;
        for (var hasWork = engine.IsLoggedOn && Work is { IsCompleted: true }; (HasPending || hasWork) && await TakeAsync() is [_, ..] requests; hasWork = false)
        {
            Answered(await JournalAsync(requests));
        }

        if (store.HasNews)
        {
            await JournalAsync([NoteOf(store.TakeNote())]);
        }

        isInStep = true;
    }

    private Task<Answer[]> JournalAsync(Request[] requests)
    {
        RequireTerm();
        return sequencer.SubmitAsync(requests);
    }

    /// <summary>After a change of role, the ledger may have moved on without this connection.</summary>
    private void RequireTerm()
    {
        if (store.Term.Ended.Task.IsCompleted)
        {
            throw new DisconnectException("this server is no longer the writer");
        }
    }

    private async Task SendAsync(FixEngine engine)
    {
        var last = engine.IsLoggedOn && held.IsCompleted ? store.Ledger.Log.Last : 0;
        do
        {
            var batch = store.Next <= last ? store.Ledger.Log.Read(store.Next, BatchBytes) : default;
            for (var i = 0; i < batch.Count; i++)
            {
                engine.Send(batch[i].Span, possibleResend: store.Next <= store.Backlog);
                store.Sent();
            }

            RequireTerm();
            await connection.WriteAsync(engine.Output.WrittenMemory);
            engine.ClearOutput();
        }
        while (store.Next <= last);
    }

    private async Task WaitAsync(FixEngine engine)
    {
        reading ??= connection.FillAsync();
        if (!reading.IsCompleted)
        {
            tick = tick is { IsCompleted: false } ? tick : Task.Delay(TickInterval);
            published = !engine.IsLoggedOn ? null : published is { IsCompleted: false } ? published : store.Ledger.Log.WaitAsync(store.Next, connection.Closing);
            await Task.WhenAny(
                reading, tick, held.IsCompleted ? published ?? tick : held, (engine.IsLoggedOn ? Work : null) ?? tick);
        }

        if (reading.IsCompleted && !connection.Closing.IsCancellationRequested)
        {
            await reading;
            reading = null;
        }
    }
}
