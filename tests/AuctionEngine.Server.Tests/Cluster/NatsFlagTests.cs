using System.Diagnostics;
using AuctionEngine.Journal.Tests;

namespace AuctionEngine.Server.Tests.Cluster;

/// <summary>The flags and variables that get the tool into a NATS server that does not let just anyone in.</summary>
public sealed class NatsFlagTests : IDisposable
{
    private readonly NatsNode nats = new();

    private string[] Serve => ["serve", "--port", "0", "--clock", "manual", "--journal", nats.Url];

    public void Dispose() => nats.Dispose();

    [NatsFact]
    public async Task A_credentials_file_lets_serve_and_export_in()
    {
        var credentials = nats.StartWithCredentials();

        Assert.Contains("Authorization Violation", await Running.Tool(Serve).FailsAsync(1));
        await AssertKeepsAListingAsync("--nats-creds", credentials);
    }

    [NatsFact]
    public async Task An_authority_checks_the_server_and_a_certificate_and_its_key_let_the_tool_in()
    {
        var (certificate, key) = nats.StartWithTls();
        var stranger = Certificates.SelfSigned(nats.Folder, "stranger").Certificate;
        string[] identity = ["--nats-cert", certificate, "--nats-key", key];

        Assert.Contains(
            "certificate", await Running.Tool([.. Serve, "--nats-ca", stranger, .. identity]).FailsAsync(1));
        Assert.StartsWith(
            "error: Cannot open the journal", await Running.Tool([.. Serve, "--nats-ca", certificate]).FailsAsync(1));
        Assert.Contains("go together", await Running.Tool([.. Serve, "--nats-cert", certificate]).FailsAsync(2));
        await AssertKeepsAListingAsync(["--nats-ca", certificate, .. identity]);
    }

    [NatsTheory]
    [InlineData("""user: "desk", password: "hush" """, "NATS_USER=desk NATS_PASSWORD=hush")]
    [InlineData("""token: "hush" """, "NATS_TOKEN=hush")]
    public async Task Variables_give_a_password_or_a_token(string authorization, string variables)
    {
        nats.Start($"authorization {{ {authorization} }}");
        string[] export = ["export", "--journal", nats.Url];
        var withVariables = new ProcessStartInfo(
            "env", [.. variables.Split(' '), "dotnet", ToolBuild.AssemblyPath, .. export]);

        // Only someone who is let in can learn that nothing is there.
        Assert.Contains("Authorization Violation", await Running.Tool(export).FailsAsync(1));
        Assert.StartsWith("error: There is no journal in", await Running.Program(withVariables).FailsAsync(1));
    }

    private async Task AssertKeepsAListingAsync(params string[] access)
    {
        await using var serve = Running.Tool([.. Serve, .. access]);
        await Running.Tool(["desk", "list", "ZVZZT", "10", "--server", (await serve.ReadyAsync()).Grpc]).EndsAsync();

        Assert.Contains(
            "list,ZVZZT", (await Running.Tool(["export", "--journal", nats.Url, .. access]).EndsAsync()).Output.Text);
    }
}
