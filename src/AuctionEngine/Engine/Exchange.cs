using System.Runtime.CompilerServices;
using AuctionEngine.Books;
using AuctionEngine.Desk;
using AuctionEngine.Engine;
using AuctionEngine.Listings;
using AuctionEngine.Rulebooks;
using AuctionEngine.Trading;

namespace AuctionEngine;

/// <summary>
/// The exchange, as a deterministic state machine: commands in, events out. It does no I/O, reads no clock and
/// takes no lock.
/// </summary>
/// <remarks>
/// One thread at a time may use it. An exception from the sink reaches the caller, and leaves the exchange unfit
/// for further use.
/// </remarks>
public sealed partial class Exchange
{
    /// <summary>The most symbols that one exchange lists.</summary>
    internal const int MaxSymbols = 100_000;

    private readonly ExchangeContext context;
    private readonly ListingTable listings = new();
    private readonly Timers timers = new();
    private TopWatch? tops;

    /// <summary>
    /// Makes an exchange with nothing listed. An invalid rulebook is an <see cref="ArgumentException"/>.
    /// </summary>
    public Exchange(EventSink sink, Rulebook? rulebook = null, long seed = 0)
    {
        ArgumentNullException.ThrowIfNull(sink);
        rulebook ??= Rulebook.Bats2011;
        RulebookCheck.Validate(rulebook);
        context = new(sink, rulebook, PolicyChoice.For(rulebook), seed);
    }

    /// <summary>The rules in force.</summary>
    public Rulebook Rulebook => context.Rules;

    /// <summary>What the random part of an IPO's period is drawn from.</summary>
    public long Seed => context.Seed;

    /// <summary>The time of the last command, or <see cref="MarketTime.MinValue"/> before the first.</summary>
    public MarketTime Now => context.Now;

    /// <summary>
    /// When something next falls due by itself. It can give away the end of an IPO, so never publish it.
    /// </summary>
    public MarketTime? NextTimer => timers.Next <= MarketTime.MaxValue ? timers.Next : null;

    /// <summary>
    /// Whether each later change of a symbol's best displayed prices is sent as a <see cref="TopOfBook"/>. It
    /// changes no other event.
    /// </summary>
    public bool SendsTopOfBook
    {
        get => tops is not null;
        set => tops = value ? tops ?? new(listings.All) : null;
    }

    /// <summary>
    /// Runs what falls due up to the command's time, and then the command. A time before <see cref="Now"/> or
    /// outside the calendar is an <see cref="ArgumentOutOfRangeException"/>.
    /// </summary>
    /// <returns>False if the command was rejected, for any symbol.</returns>
    public bool Apply(in Command command)
    {
        AdvanceTo(command.Time);
        return listings.Find(command.Symbol) is { } listing ? Apply(listing, command) : ApplyToExchange(command);
    }

    /// <summary>Applies commands in order. It gives the same events as one at a time does, and is faster.</summary>
    /// <returns>How many were rejected.</returns>
    [OverloadResolutionPriority(-1)] // So that Apply(new() { ... }) is still a command.
    public int Apply(ReadOnlySpan<Command> commands)
    {
        var rejected = 0;
        var lookahead = default(Lookahead);
        while (!commands.IsEmpty)
        {
            var some = commands[..Math.Min(Lookahead.Length, commands.Length)];
            for (var index = 0; index < some.Length; index++)
            {
                lookahead[index] = Prefetch(some[index]);
            }

            for (var index = 0; index < some.Length; index++)
            {
                rejected += Apply(some[index], lookahead[index]) ? 0 : 1;
            }

            commands = commands[some.Length..];
        }

        return rejected;
    }

    /// <summary>Runs what falls due up to and including a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AdvanceTo(MarketTime time)
    {
        if (time < context.Now || time >= timers.Next || time > MarketTime.MaxValue)
        {
            RunTimers(time);
        }

        context.Now = time;
    }

    /// <summary>Applies a command, or its part of one for many symbols, to one symbol.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool Apply(Listing listing, in Command command) => Apply(listing, command, PrefetchId(listing, command));

    /// <summary>Asks for the memory that a command will need, and gives what it found on the way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Prepared Prefetch(in Command command) =>
        listings.Find(command.Symbol) is { } listing ? new(listing, PrefetchId(listing, command)) : default;

    /// <summary>
    /// Applies a command that this exchange has prepared. The commands and timers since then may have listed or
    /// delisted its symbol, or brought in its member.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool Apply(in Command command, in Prepared prepared)
    {
        AdvanceTo(command.Time);
        return prepared is { Listing: { IsDelisted: false } listing, Key.Member: not NameTable.Unknown }
            ? Apply(listing, command, prepared.Key)
            : Apply(command);
    }

    /// <summary>
    /// Does what a command that names no listed symbol asks of the exchange itself, and says whether it is
    /// accepted.
    /// </summary>
    internal bool ApplyOwnPart(in Command command)
    {
        var refusal = (command.Action, command.Symbol) switch
        {
            (CommandAction.Advance, _) => null,
            (CommandAction.List, _) => List(command),
            (CommandAction.Register, "" or Command.AllSymbols) =>
                context.MarketMakers.Register(command with { Symbol = "" }, listing: null),
            (CommandAction.Permit or CommandAction.Revoke, "" or Command.AllSymbols) =>
                context.MarketMakers.ChangeList(command),
            (CommandAction.Block or CommandAction.Unblock, _) => MemberBlocks.Change(context, command),
            _ when command.IsForAllSymbols => null,
            (_, "") => new(RejectReason.UnknownSymbol, $"A {command.Action.Word()} needs a symbol."),
            _ => new(RejectReason.UnknownSymbol, $"{command.Symbol} is not listed."),
        };
        return refusal is null || context.Reject(command, refusal);
    }

    /// <summary>The symbols that then judge such a command each for itself, in listing order.</summary>
    internal IEnumerable<Listing> ListingsReachedBy(in Command command) => command switch
    {
        { Action: CommandAction.Block or CommandAction.CancelAll } => ListingsOf(context.Members.Find(command.Member)),
        { IsForAllSymbols: false } => [],
        _ when command.Action.Describe().StarTakesOptions => listings.All,
        _ => listings.All.Where(listing => listing.Option is null),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private IdKey PrefetchId(Listing listing, in Command command)
    {
        if (command.Id.IsEmpty)
        {
            return IdKey.None;
        }

        var key = IdKey.Of(command.Id.Utf8, context.Members.Find(command.Member));
        listing.Ids.Prefetch(key);
        return key;
    }

    private bool Apply(Listing listing, in Command command, IdKey key)
    {
        try
        {
            var mayMoveTimers = false;
            if (!PlainOrders.TryApply(listing, command, key))
            {
                if (Dispatch.Run(listing, command, key) is { } refusal)
                {
                    return context.Reject(command, refusal, listing.Symbol);
                }

                listing.Settle();
                mayMoveTimers = command.Action.Describe().MayMoveTimers;
            }

            if (!listing.HasMovedTimer && !mayMoveTimers && tops is null)
            {
                return true;
            }
        }
        catch (Exception failure) when (Faults.IsOurs(context, failure))
        {
            Faults.Contain(listing, failure);
        }

        Reschedule(listing);
        tops?.Look(listing, mayHaveAddedReserve: command.Display > 0);
        return true;
    }

    private bool ApplyToExchange(in Command command)
    {
        if (!ApplyOwnPart(command))
        {
            return false;
        }

        var accepted = true;
        foreach (var listing in ListingsReachedBy(command))
        {
            accepted &= Apply(listing, command);
        }

        return accepted;
    }

    private Refusal? List(in Command command)
    {
        if (NewListings.Check(command) is { } refusal)
        {
            return refusal;
        }

        if (listings.Count + SymbolsElsewhere >= MaxSymbols)
        {
            return NewListings.NoRoom;
        }

        var listing = NewListings.Create(context, command, listings.NextIndex);
        listings.Add(listing);
        NewListings.Announce(listing);
        timers.Schedule(listing);
        return null;
    }

    private void Reschedule(Listing listing)
    {
        timers.Schedule(listing);
        if (listing.IsDelisted)
        {
            listings.Remove(listing);
        }
    }

    private void RunTimers(MarketTime until)
    {
        if (until < context.Now || until > MarketTime.MaxValue)
        {
            throw new ArgumentOutOfRangeException(
                nameof(until),
                $"The time {until} is {(until < context.Now ? $"before the exchange's, {context.Now}" : "after the calendar ends")}.");
        }

        while (timers.Next <= until)
        {
            RunNextTimer();
        }
    }

    /// <summary>Runs the timers of the one symbol that is due first, and gives that symbol.</summary>
    internal Listing RunNextTimer()
    {
        context.Now = timers.Next;
        var listing = timers.TakeNext();
        try
        {
            Timers.Run(listing);
        }
        catch (Exception failure) when (Faults.IsOurs(context, failure))
        {
            // Halted, it has no auction to fail in, and still changes session.
            Faults.Contain(listing, failure);
            Timers.Run(listing);
        }

        Reschedule(listing);
        tops?.Look(listing, mayHaveAddedReserve: false);
        return listing;
    }
}
