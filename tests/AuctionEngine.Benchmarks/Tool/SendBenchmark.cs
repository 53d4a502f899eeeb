using System.Diagnostics;

namespace AuctionEngine.Benchmarks;

/// <summary>
/// <c>send</c> of a day with a row at each instant, to a new server with a journal on disk, each as a whole
/// process.
/// </summary>
internal sealed class SendBenchmark : IScenarioBenchmark
{
    private const int Orders = 18_000;

    public string Name => "send";

    public Task RunAsync()
    {
        var day = Programs.Input("send.csv", Rows());
        var seconds = Measure.Medians(3, () => Send(Programs.Tool, day));
        Measure.Print("send", seconds[0], "s");

        // Release 1 made two calls for each row. Its tool, if this names it, sends to its own server.
        if (Baseline.Tool is { } baseline)
        {
            var before = Send(baseline, day);
            Measure.Print("the baseline", before, "s");
            Measure.PrintRatio("send's speed against it", before / seconds[0], "10 or more");
        }

        return Task.CompletedTask;
    }

    private static IEnumerable<FormattableString> Rows()
    {
        yield return $"time,action,symbol,id,member,side,qty,price";
        for (var symbol = 0; symbol < 20; symbol++)
        {
            yield return $",list,S{symbol},,,,,10.00";
        }

        var random = new Random(1);
        for (var order = 0; order < Orders; order++)
        {
            var time = new TimeOnly(10, 0).Add(TimeSpan.FromSeconds(order));
            var side = random.Next(2) == 0 ? "buy" : "sell";
            yield return $"{time:HH:mm:ss},new,S{random.Next(20)},o{order},M{random.Next(8)},{side},100,{9.95m + (random.Next(11) / 100m)}";
        }
    }

    private static double Send(string tool, string day)
    {
        var folder = Directory.CreateDirectory(Programs.PathOf($"send-{Guid.NewGuid():N}"));
        string[] serve = ["serve", "--port", "0", "--clock", "manual", "--data", folder.FullName];
        using var server = Process.Start(
            new ProcessStartInfo(tool, serve) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        try
        {
            server.BeginErrorReadLine();
            var address = server.StandardOutput.ReadLine()!.Split(' ')[1]["grpc=".Length..];
            return Programs.Seconds(tool, "send", day, "--server", address);
        }
        finally
        {
            server.Kill();
            server.WaitForExit();
            folder.Delete(recursive: true);
        }
    }
}
