using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace AuctionEngine.Journal;

/// <summary>
/// Flushes and locks that report their failure. On Unix, .NET's own return normally when they fail, and it cannot
/// open a folder.
/// </summary>
internal static class Posix
{
    private const int FullSyncOnMac = 51;
    private const int LockAtOnce = 2 | 4;
    private const int Release = 8;

    private const int Interrupted = 4;
    private const int BadDescriptor = 9;
    private const int NoAccess = 13;
    private const int Invalid = 22;

    /// <summary>The error of a lock that another has. .NET gives it as an exception's <c>HResult</c>.</summary>
    public static int WouldBlock => OperatingSystem.IsMacOS() ? 35 : 11;

    private static int NotSupported => OperatingSystem.IsMacOS() ? 45 : 95;

    private static int ReadOnlyAndNotInherited => OperatingSystem.IsMacOS() ? 0x100_0000 : 0x8_0000;

    public static void Flush(SafeFileHandle file)
    {
        if (OperatingSystem.IsWindows())
        {
            RandomAccess.FlushToDisk(file);
        }
        else if (SyncError(file) is not 0 and var error)
        {
            throw Failure("fsync", error);
        }
    }

    /// <summary>Makes a folder's list of names durable.</summary>
    /// <returns>False if the system has no way to, as on some network and shared folders.</returns>
    public static bool TryFlushFolder(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            return true;
        }

        using var folder = OpenFolder(path);
        if (folder is null)
        {
            return false;
        }

        var error = SyncError(folder);
        if (error is Invalid or BadDescriptor || error == NotSupported)
        {
            return false;
        }

        return error == 0 ? true : throw Failure("fsync", error);
    }

    /// <returns>Null for a folder that may be passed through but not read.</returns>
    public static SafeFileHandle? OpenFolder(string path)
    {
        var descriptor = Open(Encoding.UTF8.GetBytes(path + '\0'), ReadOnlyAndNotInherited);
        if (descriptor >= 0)
        {
            return new(descriptor, ownsHandle: true);
        }

        var error = Marshal.GetLastPInvokeError();
        return error == NoAccess ? null : throw Failure($"Opening {path}", error);
    }

    /// <summary>Takes an exclusive lock, without waiting for it.</summary>
    /// <returns>0, or the system's error.</returns>
    public static int Lock(SafeFileHandle file) => ErrorOf(file, descriptor => FileLock(descriptor, LockAtOnce));

    /// <summary>Ends a lock now. Closing its file would not while a child that is being started has a copy.</summary>
    public static void Unlock(SafeFileHandle file) => ErrorOf(file, descriptor => FileLock(descriptor, Release));

    private static int SyncError(SafeFileHandle file)
    {
        // On macOS, fsync leaves the bytes in the drive's cache, but it is all that some file systems have.
        if (OperatingSystem.IsMacOS())
        {
            var error = ErrorOf(file, static descriptor => Control(descriptor, FullSyncOnMac));
            if (error != NotSupported && error != Invalid)
            {
                return error;
            }
        }

        return ErrorOf(file, Sync);
    }

    private static int ErrorOf(SafeFileHandle file, Func<int, int> call)
    {
        int error;
        do
        {
            error = call((int)file.DangerousGetHandle()) == 0 ? 0 : Marshal.GetLastPInvokeError();
        }
        while (error == Interrupted);

        GC.KeepAlive(file);
        return error;
    }

    private static IOException Failure(string call, int error) =>
        new($"{call} failed: {Marshal.GetPInvokeErrorMessage(error)}.");

    [DllImport("libc", EntryPoint = "fsync", SetLastError = true)]
    private static extern int Sync(int descriptor);

    [DllImport("libc", EntryPoint = "flock", SetLastError = true)]
    private static extern int FileLock(int descriptor, int operation);

    [DllImport("libc", EntryPoint = "fcntl", SetLastError = true)]
    private static extern int Control(int descriptor, int command);

    [DllImport("libc", EntryPoint = "open", SetLastError = true)]
    private static extern int Open(byte[] path, int flags);
}
