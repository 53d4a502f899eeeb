using System.Diagnostics;
using System.Text;

namespace AuctionEngine.Cli.Tests;

/// <summary>A block of shell commands that is running, with all that it has printed.</summary>
internal sealed class RunningBlock : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(120);

    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly SemaphoreSlim changed = new(0);
    private int openStreams = 2;

    public RunningBlock(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        process = Process.Start(start)!;
        process.OutputDataReceived += Append;
        process.ErrorDataReceived += Append;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        process.StandardInput.Close();
    }

    public string Output
    {
        get
        {
            lock (output)
            {
                return output.ToString();
            }
        }
    }

    /// <summary>Waits until the output is as wanted, and says whether that came before the block ended or time ran out.</summary>
    public async Task<bool> WaitForAsync(Func<string, bool> wanted)
    {
        var deadline = Stopwatch.StartNew();
        while (Volatile.Read(ref openStreams) > 0 && !wanted(Output) && deadline.Elapsed < Patience)
        {
            await changed.WaitAsync(Patience);
        }

        return wanted(Output);
    }

    /// <summary>The exit code, or null if time ran out.</summary>
    public async Task<int?> WaitForExitAsync()
    {
        await WaitForAsync(_ => false);
        return openStreams == 0 && process.WaitForExit(Patience) ? process.ExitCode : null;
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit(Patience);
        process.Dispose();
    }

    private void Append(object sender, DataReceivedEventArgs line)
    {
        lock (output)
        {
            _ = line.Data is null ? Interlocked.Decrement(ref openStreams) : output.Append(line.Data).Append('\n').Length;
        }

        changed.Release();
    }
}
