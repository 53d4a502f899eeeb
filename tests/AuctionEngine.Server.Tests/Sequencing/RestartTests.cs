using System.Diagnostics;
using AuctionEngine.Client;

namespace AuctionEngine.Server.Tests.Sequencing;

/// <summary>What an operator can do to <c>serve</c> with its flags, its files and its folder.</summary>
public sealed class RestartTests : IDisposable
{
    private const string Scenario = """
        time,action,symbol,id,side,type,qty,price
        ,list,ZVZZT,,,,,10.00
        09:00,new,ZVZZT,b1,buy,loc,100,10.00
        15:00,new,ZVZZT,s1,sell,loc,100,10.00

        """;

    // Linux's NFS client refuses an exclusive flock on a file that is not open for writing, and with no lock daemon
    // it refuses any.
    private const string NetworkLocks = """
        #include <errno.h>
        #include <fcntl.h>
        #include <linux/filter.h>
        #include <linux/seccomp.h>
        #include <stddef.h>
        #include <stdlib.h>
        #include <sys/file.h>
        #include <sys/prctl.h>
        #include <sys/syscall.h>
        #include <unistd.h>

        __attribute__((constructor)) static void refuse_locks(void) {
            struct sock_filter steps[] = {
                BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
                BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_flock, 0, 1),
                BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | ENOLCK),
                BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
            };
            struct sock_fprog filter = {4, steps};
            if (getenv("NO_LOCKS")) {
                prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
                prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter);
            }
        }

        int flock(int file, int operation) {
            if ((operation & LOCK_EX) && (fcntl(file, F_GETFL) & O_ACCMODE) == O_RDONLY) {
                errno = EBADF;
                return -1;
            }
            return syscall(SYS_flock, file, operation);
        }
        """;

    private readonly ScratchFolder folder = new();

    private string Data => folder.PathOf("data");

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_scenario_restarted_without_its_date_is_refused_and_with_it_closes()
    {
        string[] flags = ["--scenario", folder.Write("day.csv", Scenario), "--clock", "manual", "--start", "10:00"];
        await using (var first = Serve([.. flags, "--date", "2014-03-24"]))
        {
            await first.ReadyAsync();
        }

        await AssertRefusedAsync(
            flags, "began on 2014-03-24, not 2012-03-23. Give the same scenario and --date 2014-03-24");
        await AssertRefusedAsync([], "written on a manual clock, not the wall clock");
        await AssertRefusedAsync(["--change-clock"], "--catch-up");
        await using var second = Serve([.. flags, "--date", "2014-03-24"]);
        await AssertClosesAsync(second);
    }

    [Fact]
    public async Task A_journal_of_format_1_is_judged_by_its_gap_its_first_day_and_its_last_row()
    {
        var stored = Repository.PathOf("tests/AuctionEngine.Server.Tests/Durability/Version1");
        Directory.CreateDirectory(Data);
        foreach (var path in Directory.GetFiles(Path.Combine(stored, "journal")))
        {
            File.Copy(path, Path.Combine(Data, Path.GetFileName(path)));
        }

        var day = await File.ReadAllTextAsync(Path.Combine(stored, "day.csv"));
        string[] Playing(string rows) => ["--clock", "manual", "--scenario", folder.Write("day.csv", rows)];
        await AssertRefusedAsync([], "--catch-up");
        await AssertRefusedAsync([.. Playing(day), "--date", "2012-03-26"], "began on 2012-03-23");
        await AssertRefusedAsync(
            Playing(day.Replace("200,9.90", "300,9.90", StringComparison.Ordinal)), "another scenario");

        // What is played from here on is hashed, and the clock is known.
        await using (var serve = Serve(Playing(day)))
        {
            using var client = new ExchangeClient((await serve.ReadyAsync()).Grpc);
            await client.Simulation.AdvanceToAsync(new() { TimeOfDay = "15:59" });
        }

        await AssertRefusedAsync(
            Playing(day.Replace("15:57,", "15:57:01,", StringComparison.Ordinal)), "another scenario");
        await AssertRefusedAsync(["--start", "10:00"], "written on a manual clock");
        await using var last = Serve(Playing(day));
        await last.ReadyAsync();
    }

    [Fact]
    public async Task The_flags_let_a_journal_move_to_the_wall_clock()
    {
        var date = DateTime.UtcNow
            .AddDays(-10)
            .ToString("yyyy-MM-dd", System.Globalization.CultureInfo.InvariantCulture);
        string[][] starts = [["--clock", "manual", "--date", date], ["--change-clock", "--catch-up"], []];
        foreach (var flags in starts)
        {
            await using var serve = Serve(flags);
            await serve.ReadyAsync();
        }

        await AssertRefusedAsync(["--clock", "manual"], "written on the wall clock");
    }

    [Fact]
    public async Task Overwriting_the_scenario_does_not_reach_the_server()
    {
        // Far more than any reader's buffer comes before the last row.
        var orders = Enumerable.Range(0, 10_000).Select(number => $"11:00,new,ZVZZT,far{number},buy,limit,100,1.00\n");
        var path = folder.Write(
            "day.csv", Scenario.Replace("15:00,", $"{string.Concat(orders)}15:00,", StringComparison.Ordinal));
        await using var serve = Serve(["--scenario", path, "--clock", "manual"]);
        using var client = new ExchangeClient((await serve.ReadyAsync()).Grpc);

        await File.WriteAllTextAsync(path, new string('"', 1_000_000));
        await AssertClosesAsync(serve);
        File.Delete(path);
        await client.Simulation.ResetAsync(new());
        await AssertClosesAsync(serve);
    }

    [Needs("cc", "/proc/self")]
    public async Task A_folder_with_the_locks_of_NFS_keeps_a_second_server_out_and_one_with_none_is_refused()
    {
        var library = folder.PathOf("nfs.so");
        await Running.Program("cc", "-shared", "-fPIC", "-o", library, folder.Write("nfs.c", NetworkLocks)).EndsAsync();
        Running Start(params string[] variables)
        {
            var start = new ProcessStartInfo(
                "dotnet", [ToolBuild.AssemblyPath, "serve", "--port", "0", "--clock", "manual", "--data", Data]);
            start.Environment["LD_PRELOAD"] = library;
            Array.ForEach(variables, name => start.Environment[name] = "1");
            return Running.Program(start);
        }

        Assert.Contains(
            "will not lock it (No locks available)", await Start("NO_LOCKS").FailsAsync(1), StringComparison.Ordinal);
        await using var first = Start();
        await first.ReadyAsync();
        Assert.Contains("Another server is using", await Start().FailsAsync(1), StringComparison.Ordinal);
        Assert.Contains(
            "Another server is using",
            await Start("DOTNET_SYSTEM_IO_DISABLEFILELOCKING").FailsAsync(1),
            StringComparison.Ordinal);
    }

    [Needs("bash")]
    public async Task A_snapshot_that_the_disk_will_not_take_is_counted_and_leaves_nothing_behind()
    {
        // The journal stays under the limit on a file's size, and a snapshot of a hundred symbols does not.
        const string Limited =
            "trap '' XFSZ; ulimit -f 16; exec dotnet \"$0\" serve --port 0 --clock manual --data \"$1\"";
        var start = new ProcessStartInfo("bash", ["-c", Limited, ToolBuild.AssemblyPath, Data]);
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        await using var serve = Running.Program(start);
        var (grpc, console) = await serve.ReadyAsync();
        using var client = new ExchangeClient(grpc);
        await Task.WhenAll(Enumerable
            .Range(0, 100)
            .Select(number => client.Desk.ListAsync(new() { Symbol = $"Z{number}", Price = "10" }).ResponseAsync));

        await client.Simulation.AdvanceToAsync(new() { TimeOfDay = "18:00" });

        Assert.True((await client.Desk.ListAsync(new() { Symbol = "LATER", Price = "10" })).Accepted);
        using var http = new HttpClient();
        Assert.Matches(
            @"auction_engine_snapshot_failures_total\S* 1\n", await http.GetStringAsync($"{console}/metrics"));
        Assert.Equal(
            ["", ".journal"],
            Directory.GetFiles(Data).Select(Path.GetExtension).Distinct().Order(StringComparer.Ordinal));
    }

    private static async Task AssertClosesAsync(Running serve)
    {
        var (grpc, _) = await serve.ReadyAsync();
        await Running.Tool(["clock", "16:00", "--server", grpc]).EndsAsync();
        var feed = await Running.Tool(["watch", "--from", "1", "--until", "16:00", "--server", grpc]).EndsAsync();
        Assert.Contains("auction=close price=10.00 shares=100", feed.Output.Text, StringComparison.Ordinal);
    }

    private Running Serve(string[] flags) => Running.Tool(["serve", "--port", "0", "--data", Data, .. flags]);

    private async Task AssertRefusedAsync(string[] flags, string message)
    {
        Dictionary<string, byte[]> Contents() =>
            Directory.GetFiles(Data).Where(Path.HasExtension).ToDictionary(path => path, File.ReadAllBytes);
        var before = Contents();
        Assert.Contains(message, await Serve(flags).FailsAsync(1), StringComparison.Ordinal);
        Assert.Equal(before, Contents());
    }
}
