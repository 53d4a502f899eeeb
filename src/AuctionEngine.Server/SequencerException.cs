namespace AuctionEngine.Server;

internal enum SequencerError
{
    /// <summary>This server cannot store commands now. The outcome is unknown, and a retry with the same request id settles it.</summary>
    Unavailable,

    /// <summary>Too many commands are waiting, or one is too large. Nothing was sequenced.</summary>
    Overloaded,

    /// <summary>The clock is not manual, or a snapshot cannot be stored.</summary>
    InvalidState,

    /// <summary>The clock cannot go to that time.</summary>
    InvalidTime,

    /// <summary>A sequence number is not held, is in the future, or is of a run that has ended.</summary>
    OutOfRange,
}

/// <summary>The sequencer refuses a call. The message is for the caller.</summary>
internal sealed class SequencerException(SequencerError kind, string message) : Exception(message)
{
    public SequencerError Kind => kind;
}
