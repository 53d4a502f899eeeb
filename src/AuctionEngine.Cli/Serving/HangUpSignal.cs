using System.Runtime.InteropServices;
using System.Threading.Channels;

namespace AuctionEngine.Cli;

/// <summary>
/// Catches SIGHUP, which would otherwise end the process. Those that come while nobody waits count as one.
/// </summary>
internal sealed class HangUpSignal : IDisposable
{
    private const int Number = 1;
    private const nint DefaultAction = 0;

    private readonly Channel<bool> received = Channel.CreateBounded<bool>(1);
    private readonly PosixSignalRegistration? registration;

    public HangUpSignal(Terminal terminal)
    {
        // On Windows it means that the console has closed, and the process ends whatever it does.
        if (!terminal.OwnsProcess || OperatingSystem.IsWindows())
        {
            return;
        }

        // Under nohup the signal starts out ignored, and .NET does not listen for one that is.
        _ = SetAction(Number, DefaultAction);
        registration = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal =>
        {
            signal.Cancel = true;
            received.Writer.TryWrite(true);
        });
    }

    public async Task WaitAsync(CancellationToken cancellation) => await received.Reader.ReadAsync(cancellation);

    public void Dispose() => registration?.Dispose();

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint SetAction(int signal, nint action);
}
