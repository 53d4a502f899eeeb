using AuctionEngine.Protocols.Pitch;
using AuctionEngine.Server.Sequencing;

namespace AuctionEngine.Server.Gateways;

/// <summary>The images that the spin service offers: one book, which lags the feed by ten announcements and is played forward for each spin.</summary>
/// <remarks>The exchange is read only for the first client, so spins cost the sequencer nothing more.</remarks>
internal sealed class SpinImages(PitchFeed feed, Sequencer sequencer)
{
    private const int Offered = 10;

    private readonly Lock gate = new();
    private readonly List<PitchPosition> offers = [];
    private PitchBook? book;
    private volatile Signal announced = new();

    /// <summary>Ends at the next announcement.</summary>
    public Task Announced => announced.Task;

    /// <summary>The sequence number of the newest image.</summary>
    public async Task<uint> LatestAsync()
    {
        while (true)
        {
            lock (gate)
            {
                if (book is not null)
                {
                    return offers[^1].Next - 1;
                }
            }

            var (read, position) = await sequencer.QueryAsync(_ => (feed.ReadBook(), feed.Position));
            lock (gate)
            {
                if (book is null)
                {
                    book = read;
                    offers.Add(position);
                }
            }
        }
    }

    /// <summary>Offers the feed as it now stands, in place of the oldest image.</summary>
    public void Announce()
    {
        lock (gate)
        {
            try
            {
                if (book is not null)
                {
                    Offer(book, feed.Position);
                }
            }
            catch (SequencerException)
            {
                // The run has ended, or ten seconds of the feed were more than its log holds.
                Forget();
            }
        }

        var ended = announced;
        announced = new();
        ended.SetResult();
    }

    /// <summary>The image at a sequence number, or else the next later one, if there is one yet.</summary>
    public (uint Sequence, PitchBook Book)? Find(uint sequence)
    {
        lock (gate)
        {
            if (offers.Find(offer => offer.Next > sequence) is not { } found)
            {
                return null;
            }

            var image = new PitchBook(book!);
            Play(image, offers[0], found);
            return (found.Next - 1, image);
        }
    }

    private static void Play(PitchBook image, PitchPosition from, PitchPosition to)
    {
        for (var place = from.Last + 1; place <= to.Last; place++)
        {
            image.Apply(to[place]);
        }
    }

    private void Offer(PitchBook oldest, PitchPosition position)
    {
        if (position.Log != offers[0].Log)
        {
            Forget();
            return;
        }

        for (offers.Add(position); offers.Count > Offered || offers[0].SessionStart != position.SessionStart; offers.RemoveAt(0))
        {
            Play(oldest, offers[0], offers[1]);
        }
    }

    private void Forget()
    {
        book = null;
        offers.Clear();
    }
}
