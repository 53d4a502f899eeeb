namespace AuctionEngine.Protocols.Importing;

/// <summary>
/// Gives a feed's messages one at a time. A file that is cut short ends with a warning, and a damaged one is
/// refused.
/// </summary>
internal abstract class VenueReader(ImportContext context)
{
    private bool ended;

    protected ImportContext Context => context;

    /// <summary>What has been read, and not yet asked for.</summary>
    protected Queue<VenueMessage> Ready { get; } = new();

    /// <summary>The file, and how far into it the reader is.</summary>
    protected abstract string Place { get; }

    /// <exception cref="ImportException">The file is damaged.</exception>
    public bool TryRead(out VenueMessage message)
    {
        while (Ready.Count == 0 && !ended)
        {
            try
            {
                ended = !ReadMore();
            }
            catch (EndOfStreamException)
            {
                context.WarnOfCut(Place);
                ended = true;
            }
            catch (InvalidDataException damage)
            {
                throw new ImportException($"{Place}: {damage.Message.TrimEnd('.')}.", damage);
            }

            if (ended)
            {
                Finish();
            }
        }

        return Ready.TryDequeue(out message);
    }

    /// <summary>Reads on, and adds what it finds to <see cref="Ready"/>. False at the end.</summary>
    /// <exception cref="EndOfStreamException">The file ends in the middle of a message.</exception>
    /// <exception cref="InvalidDataException">The bytes are not of this format.</exception>
    protected abstract bool ReadMore();

    /// <summary>Adds whatever was being held back.</summary>
    protected virtual void Finish()
    {
    }
}
