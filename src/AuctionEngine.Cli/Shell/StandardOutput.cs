using System.Runtime.InteropServices;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

/// <summary>Standard output that tells when its reader has gone. The console's own stream hides that, so <c>| head</c> would not stop the work.</summary>
internal sealed class StandardOutput : OneWayStream
{
    private const int Descriptor = 1;
    private const int BrokenPipe = 32;
    private const short ErrorOrHangUp = 0x8 | 0x10;

    public override bool CanWrite => true;

    public static Stream Open() => OperatingSystem.IsWindows() ? Console.OpenStandardOutput() : new StandardOutput();

    /// <summary>Finds out without writing, for a command that may have nothing to write for hours.</summary>
    public static void ThrowIfClosed(Stream output)
    {
        var watched = new PollEntry(Descriptor, 0, 0);
        if (output is StandardOutput && Poll(ref watched, 1, 0) > 0 && (watched.Happened & ErrorOrHangUp) != 0)
        {
            throw new OutputClosedException();
        }
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            var written = (int)Write(Descriptor, ref MemoryMarshal.GetReference(buffer), buffer.Length);
            if (written < 0)
            {
                if (Marshal.GetLastPInvokeError() == BrokenPipe)
                {
                    throw new OutputClosedException();
                }

                // The console's stream waits out an interruption or a full pipe, and puts any other error into words.
                using var console = Console.OpenStandardOutput();
                console.Write(buffer);
                return;
            }

            buffer = buffer[written..];
        }
    }

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    private static extern nint Write(int descriptor, ref byte bytes, nint count);

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollEntry entries, nuint count, int milliseconds);

    private readonly record struct PollEntry(int Descriptor, short Wanted, short Happened);
}
