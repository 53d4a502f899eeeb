namespace AuctionEngine.Journal;

/// <summary>What stamps a server's commands. The numbers are stored, and 0 stands for none.</summary>
internal enum ClockKind : byte
{
    Wall = 1,

    /// <summary>It runs at a speed, from a time of day or a scenario's first row.</summary>
    Scaled = 2,

    /// <summary>It moves only when a client moves it.</summary>
    Manual = 3,
}
