using System.Runtime.InteropServices;

namespace AuctionEngine.Server.Hosting;

/// <summary>How many connections the process's limit on open files has room for.</summary>
internal static class OpenFileLimit
{
    /// <summary>
    /// Kept for the journal, NATS and the runtime, which holds two for each library that it loads: about 260 in
    /// all.
    /// </summary>
    public const int Reserve = 512;

    private const int OnLinux = 7;
    private const int OnMacAndBsd = 8;

    /// <summary>The limit, which .NET raises to the hard one as it starts.</summary>
    public static int Files { get; } = Read();

    public static int Connections => Files - Reserve;

    private static int Read()
    {
        var limits = new ulong[2];
        var isKnown = !OperatingSystem.IsWindows()
            && GetLimit(OperatingSystem.IsLinux() ? OnLinux : OnMacAndBsd, limits) == 0;
        return isKnown ? (int)Math.Min(limits[0], int.MaxValue) : int.MaxValue;
    }

    [DllImport("libc", EntryPoint = "getrlimit")]
    private static extern int GetLimit(int resource, [Out] ulong[] softAndHard);
}
