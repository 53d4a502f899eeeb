using System.Text;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Server.Tests;

/// <summary>What a command has written so far, which a test can wait on.</summary>
internal sealed class Transcript : OneWayStream
{
    private readonly List<byte> bytes = [];

    public override bool CanWrite => true;

    public string Text
    {
        get
        {
            lock (bytes)
            {
                return Encoding.UTF8.GetString([.. bytes]);
            }
        }
    }

    public string[] Lines => Text.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        lock (bytes)
        {
            bytes.AddRange(buffer);
        }
    }

    public Task WaitForAsync(string text) => Wait.UntilAsync(() => Text.Contains(text, StringComparison.Ordinal), () => $"'{text}' never came in: {Text}");
}
