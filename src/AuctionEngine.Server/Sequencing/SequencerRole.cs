namespace AuctionEngine.Server.Sequencing;

internal enum SequencerRole
{
    /// <summary>It follows the journal, or waits for it to come back, and takes no commands.</summary>
    Standby,

    /// <summary>It takes commands.</summary>
    Writer,

    /// <summary>It was stopped, or it failed.</summary>
    Stopped,
}
