namespace AuctionEngine.Model.Tests;

public class SampleTests
{
    public static TheoryData<string> Samples => [.. Directory.GetFiles(Repository.PathOf("samples/scenarios"), "*.csv").Select(path => Path.GetFileNameWithoutExtension(path))];

    [Theory]
    [MemberData(nameof(Samples))]
    public Task A_sample_gives_its_snapshot(string name)
    {
        var script = Script.Sample(name);
        Assert.Null(Judge.AgainstModelAndAuditor(script));
        return Verify(EventText.Snapshot(script.PlayEngine())).UseDirectory("Snapshots").UseFileName(name);
    }
}
