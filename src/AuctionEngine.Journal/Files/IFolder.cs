namespace AuctionEngine.Journal;

/// <summary>As much of a disk as the journal needs, so that a simulator can stand in for one. Every failure is an <see cref="IOException"/>.</summary>
internal interface IFolder : IDisposable
{
    string Path { get; }

    IEnumerable<string> List();

    IFile OpenToRead(string name);

    /// <summary>Opens a file, or makes an empty one.</summary>
    IFile OpenToWrite(string name);

    /// <summary>Renames a file in one step, over any that has the new name.</summary>
    void Rename(string from, string to);

    void Delete(string name);

    /// <summary>Makes the folder's list of names durable.</summary>
    void Flush();
}

internal interface IFile : IDisposable
{
    long Length { get; }

    /// <returns>The bytes read, which are fewer than asked for only at the end.</returns>
    int Read(long offset, Span<byte> into);

    void Write(long offset, ReadOnlySpan<byte> bytes);

    void Truncate(long length);

    /// <summary>Makes the file's bytes and length durable.</summary>
    void Flush();
}
