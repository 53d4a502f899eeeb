using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace AuctionEngine.Journal;

/// <summary>Keeps a journal's folder for one process. It goes when the process does, however that ends.</summary>
internal sealed class FolderLock : IDisposable
{
    private const string FileName = "lock";
    private const int SharingViolationOnWindows = unchecked((int)0x8007_0020);

    private readonly List<SafeFileHandle> held = [];

    public FolderLock(string folder)
    {
        try
        {
            LockFile(folder);
            LockFolder(folder);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        foreach (var handle in held)
        {
            if (!OperatingSystem.IsWindows())
            {
                Posix.Unlock(handle);
            }

            handle.Dispose();
        }

        held.Clear();
    }

    private static JournalException InUse(string folder, Exception? cause = null) =>
        new($"Another server is using the journal in {folder}. Stop it first, or give another folder.", cause);

    private void LockFile(string folder)
    {
        try
        {
            // NFS grants an exclusive lock only on a file that is open for writing.
            held.Add(
                File.OpenHandle(
                    Path.Combine(folder, FileName), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None));
        }
        catch (IOException taken) when (taken.HResult == SharingViolationOnWindows || taken.HResult == Posix.WouldBlock)
        {
            throw InUse(folder, taken);
        }

        // On Unix, .NET opens the file even if it could not be locked, and a setting stops it from trying.
        var error = OperatingSystem.IsWindows() ? 0 : Posix.Lock(held[^1]);
        if (error == Posix.WouldBlock)
        {
            throw InUse(folder);
        }

        if (error != 0)
        {
            throw new JournalException(
                $"The file system of {folder} will not lock it ({Marshal.GetPInvokeErrorMessage(error)}), "
                + "so nothing would keep a second server out. Give a folder on one that has locks.");
        }
    }

    /// <summary>
    /// Someone may take the file for a stale one and delete it, so where the folder itself can be locked, it is
    /// too.
    /// </summary>
    private void LockFolder(string folder)
    {
        if (!OperatingSystem.IsWindows() && Posix.OpenFolder(folder) is { } handle)
        {
            held.Add(handle);
            if (Posix.Lock(handle) == Posix.WouldBlock)
            {
                throw InUse(folder);
            }
        }
    }
}
