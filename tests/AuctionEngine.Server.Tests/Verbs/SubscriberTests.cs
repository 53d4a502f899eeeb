using System.Diagnostics;
using System.Text.Json.Nodes;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Verbs;

/// <summary>The samples, and grpcurl, against a real server.</summary>
public sealed class SubscriberTests
{
    /// <summary>The system's own Python, which is the one that its packages are for.</summary>
    private const string Python = "/usr/bin/python3";

    [Fact]
    public Task The_CSharp_sample_resumes()
    {
        var built = Path.GetRelativePath(Repository.PathOf("tests/AuctionEngine.Server.Tests"), AppContext.BaseDirectory);
        return AssertResumesAsync(address => new("dotnet", [Path.Combine(Repository.PathOf("samples/subscribers/csharp"), built, "Subscriber.dll"), address, Symbol]));
    }

    [Needs("node", "samples/subscribers/node/node_modules")]
    public Task The_Node_sample_resumes() => AssertResumesAsync(address => new("node", [Repository.PathOf("samples/subscribers/node/subscribe.js"), address, Symbol]));

    [Needs("protoc", "grpc_python_plugin", "/usr/include/google/protobuf", "/usr/lib/python3/dist-packages/grpc", "/usr/lib/python3/dist-packages/google/protobuf")]
    public async Task The_Python_sample_resumes()
    {
        using var stubs = new ScratchFolder();
        var protos = Repository.PathOf("protos");
        await Running.Program("protoc", [
            $"-I{protos}", $"--python_out={stubs.Path}", $"--grpc_python_out={stubs.Path}", $"--plugin=protoc-gen-grpc_python={Repository.FindProgram("grpc_python_plugin")}",
            .. Directory.GetFiles(protos, "*.proto", SearchOption.AllDirectories)]).EndsAsync();
        await AssertResumesAsync(address => new(Python, [Repository.PathOf("samples/subscribers/python/subscribe.py"), address, Symbol]) { Environment = { ["PYTHONPATH"] = stubs.Path } });
    }

    [Needs("grpcurl")]
    public async Task Grpcurl_subscribes_through_reflection_alone()
    {
        await using var server = await ListedAsync("09:30");
        await using var grpcurl = Running.Program("grpcurl", "-plaintext", "-d", """{"from_seq": 28}""", new Uri(server.Url).Authority, "auctionengine.v1.AuctionFeed/Subscribe");
        await grpcurl.Output.WaitForAsync("\n}\n");
        var batch = JsonNode.Parse(grpcurl.Output.Text.Split("\n}\n")[0] + "}")!;
        Assert.Equal("10.00", (string?)batch["messages"]![0]!["official"]!["price"]);
    }

    /// <summary>The server is killed in the middle of the opening updates, and the feed moves on before the subscriber is back.</summary>
    private static async Task AssertResumesAsync(Func<string, ProcessStartInfo> subscriberOf)
    {
        using var folder = new ScratchFolder();
        var scenario = folder.Write("day.csv", """
            time,action,symbol,id,side,type,qty,price
            ,list,OTHER,,,,,5.00
            ,list,ZVZZT,,,,,10.00
            09:00:00,new,ZVZZT,b1,buy,loo,300,10.05
            09:10:00,new,ZVZZT,s1,sell,moo,200,
            """);
        string[] flags = ["--scenario", scenario, "--clock", "manual", "--start", "09:29", "--data", folder.PathOf("data"), "--port", $"{SparePorts.Take()}"];
        var expected = (await RunFeedAsync(await File.ReadAllTextAsync(scenario))).Select(line => JsonNode.Parse(line)!).Index()
            .Where(entry => $"{entry.Item["symbol"]} {entry.Item["auction"]}" == "ZVZZT open")
            .Select(entry => $"{entry.Index + 1} ZVZZT {(entry.Item["shares"] is null ? "paired 200, imbalance 100" : "traded 200 at 10.00")}").ToList();

        await using var first = await ServeProcess.StartAsync(flags);
        var start = subscriberOf(new Uri(first.Url).Authority);
        start.Environment["no_proxy"] = start.Environment["no_grpc_proxy"] = "127.0.0.1";
        await using var subscriber = Running.Program(start);
        await subscriber.Output.WaitForAsync(expected[12]);
        first.Process.Kill();
        await first.WaitForExitAsync();

        await using var second = await ServeProcess.StartAsync(flags);
        await Running.Tool(["clock", "09:30", "--server", second.Url]).EndsAsync();
        await subscriber.Output.WaitForAsync(expected[^1]);
        Assert.Equal(expected, subscriber.Output.Lines);
    }
}
