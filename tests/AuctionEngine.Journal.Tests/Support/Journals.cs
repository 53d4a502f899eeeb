using System.Text;

namespace AuctionEngine.Journal.Tests;

/// <summary>Uses a journal with text for its frames and snapshots.</summary>
internal static class Journals
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public static void Append(this IJournal journal, params string[] payloads) => Array.ForEach(payloads, payload => journal.Append(Encoding.UTF8.GetBytes(payload)));

    public static void SaveSnapshot(this IJournal journal, string text) => journal.SaveSnapshot(stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public static string? LoadSnapshot(this IJournal journal)
    {
        string? text = null;
        journal.LoadSnapshot(stream => text = new StreamReader(stream).ReadToEnd());
        return text;
    }

    public static List<string> ReadAll(this IJournal journal)
    {
        var payloads = new List<string>();
        while (journal.TryRead(out var frame))
        {
            Assert.Equal(journal.Position, frame.Number);
            payloads.Add(Encoding.UTF8.GetString(frame.Payload));
        }

        return payloads;
    }

    /// <summary>Reads on until it leads, and gives what it read.</summary>
    public static List<string> Lead(this IJournal journal) => journal.ReadUntil(_ => journal.TryLead());

    public static List<string> ReadUntil(this IJournal journal, Func<List<string>, bool> done)
    {
        var payloads = new List<string>();
        using var deadline = new CancellationTokenSource(Patience);
        while (true)
        {
            try
            {
                while (journal.TryRead(out var frame))
                {
                    payloads.Add(Encoding.UTF8.GetString(frame.Payload));
                }

                if (done(payloads))
                {
                    return payloads;
                }
            }
            catch (JournalUnavailableException)
            {
                // It may come back.
            }

            Assert.False(deadline.Token.WaitHandle.WaitOne(20), "The journal did not get there in time.");
        }
    }
}
