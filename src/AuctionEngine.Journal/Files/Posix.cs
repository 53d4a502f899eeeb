using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace AuctionEngine.Journal;

/// <summary>Flushes that report their failure. On Unix, .NET's own return normally when <c>fsync</c> fails, and it cannot open a folder.</summary>
internal static class Posix
{
    private const int ReadOnly = 0;
    private const int Interrupted = 4;
    private const int FullSyncOnMac = 51;

    public static void Flush(SafeFileHandle file)
    {
        if (OperatingSystem.IsWindows())
        {
            RandomAccess.FlushToDisk(file);
            return;
        }

        // On macOS, fsync leaves the bytes in the drive's cache.
        var descriptor = (int)file.DangerousGetHandle();
        while ((OperatingSystem.IsMacOS() ? Control(descriptor, FullSyncOnMac) : Sync(descriptor)) != 0)
        {
            if (Marshal.GetLastPInvokeError() != Interrupted)
            {
                throw new IOException($"fsync failed: {Marshal.GetLastPInvokeErrorMessage()}.");
            }
        }

        GC.KeepAlive(file);
    }

    public static void FlushFolder(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        var descriptor = Open(Encoding.UTF8.GetBytes(path + '\0'), ReadOnly);
        if (descriptor < 0)
        {
            throw new IOException($"Cannot open {path}: {Marshal.GetLastPInvokeErrorMessage()}.");
        }

        using var folder = new SafeFileHandle(descriptor, ownsHandle: true);
        Flush(folder);
    }

    [DllImport("libc", EntryPoint = "fsync", SetLastError = true)]
    private static extern int Sync(int descriptor);

    [DllImport("libc", EntryPoint = "fcntl", SetLastError = true)]
    private static extern int Control(int descriptor, int command);

    [DllImport("libc", EntryPoint = "open", SetLastError = true)]
    private static extern int Open(byte[] path, int flags);
}
