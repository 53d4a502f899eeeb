namespace AuctionEngine.Journal;

/// <summary>Where a journal is kept.</summary>
internal abstract class JournalPlace
{
    /// <summary>Opens it in order to become its writer. It is made if it is not there, unless it must exist.</summary>
    public abstract IJournal OpenToWrite(Action<string> warn, bool mustExist = false, TimeSpan? lease = null);

    /// <summary>Opens it only to read, even while a server writes it.</summary>
    public abstract IJournal OpenToRead();

    public sealed class Folder(string path) : JournalPlace
    {
        public override IJournal OpenToWrite(Action<string> warn, bool mustExist = false, TimeSpan? lease = null) =>
            new FileJournal(DiskFolder.Lock(mustExist ? DiskFolder.Existing(path) : path, warn), warn);

        public override IJournal OpenToRead() => new FileJournal(DiskFolder.Inspect(path), _ => { });
    }

    public sealed class Nats(NatsAddress address) : JournalPlace
    {
        public override IJournal OpenToWrite(Action<string> warn, bool mustExist = false, TimeSpan? lease = null) => NatsJournal.Open(address, create: !mustExist, warn, lease);

        public override IJournal OpenToRead() => NatsJournal.Open(address, create: false, _ => { });
    }
}
