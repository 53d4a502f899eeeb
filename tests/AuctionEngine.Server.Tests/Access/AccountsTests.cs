using System.Net;
using System.Security.Cryptography.X509Certificates;
using AuctionEngine.Server.Access;

namespace AuctionEngine.Server.Tests.Access;

public sealed class AccountsTests : IDisposable
{
    private static readonly string Hash = Credentials.Hash("token");

    private readonly ScratchFolder folder = new();

    private string File => folder.PathOf("accounts.json");

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Adding_an_account_prints_its_token_and_keeps_only_a_hash()
    {
        var token = await AddAsync("gateway-1", "--role", "member", "--role", "market-data", "--member", "ALFA");
        Assert.Equal(new("gateway-1", "ALFA", Role.Member | Role.MarketData), AccountsFile.Load(File).FindByToken(token));
        Assert.DoesNotContain(token[3..], await System.IO.File.ReadAllTextAsync(File));
        Assert.True(OperatingSystem.IsWindows() || System.IO.File.GetUnixFileMode(File) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));

        Assert.Contains("already an account with the name of 'gateway-1'", await Running.Tool(["accounts", "add", "gateway-1", "--role", "desk", "--accounts", File]).FailsAsync(2));
        Assert.Contains("Did you mean", await Running.Tool(["accounts", "add", "other", "--role", "deks", "--accounts", File]).FailsAsync(2));
        Assert.Contains("There is no folder", await Running.Tool(["accounts", "add", "other", "--role", "desk", "--accounts", folder.PathOf("no/such.json")]).FailsAsync(2));
        Assert.Equal([File], Directory.GetFiles(folder.Path));
        Assert.NotNull(AccountsFile.Load(File).FindByToken(token));
    }

    [Fact]
    public async Task The_file_may_have_a_byte_order_mark_comments_and_trailing_commas()
    {
        folder.Write("accounts.json", '\uFEFF' + $$"""
            // Ask the desk [not the members] before you change this. é
            {
              "version": 1,
              "accounts": [
                /* The night shift. */
                { "name": "night", "roles": ["desk",], "token_sha256": "{{Hash.ToUpperInvariant()}}", },
              ],
            }
            """.ReplaceLineEndings("\r\n"));
        var token = await AddAsync("ALFA", "--role", "member");
        var accounts = AccountsFile.Load(File);
        Assert.Equal((Role.Desk, Role.Member), (accounts.FindByToken("token")?.Roles, accounts.FindByToken(token)?.Roles));
        Assert.Contains("/* The night shift. */", await System.IO.File.ReadAllTextAsync(File));
    }

    [Theory]
    [InlineData("", "line 1 is not valid JSON")]
    [InlineData("{'version':2,'accounts':[]}", "\"version\" must be 1")]
    [InlineData("{'version':1}", "needs a list \"accounts\"")]
    [InlineData("{'version':1,'accounts':[{'name':'a','role':[]}]}", "account 1 has the unknown key \"role\". Did you mean")]
    [InlineData("{'version':1,'accounts':[{'name':'a','roles':['admin'],'token_sha256':'HASH'}]}", "the role 'admin' of account 1 is not one of member, desk, market_data")]
    [InlineData("{'version':1,'accounts':[{'name':'a','roles':[],'token_sha256':'ae_secret'}]}", "\"token_sha256\" of account 1 must be text of 64 hexadecimal digits")]
    [InlineData("{'version':1,'accounts':[{'name':'a','roles':[],'token_sha256':'HASH'},{'name':'b','roles':[],'token_sha256':'HASH'}]}", "already an account with the token of 'b'")]
    public async Task A_bad_file_stops_the_start_with_its_fault(string text, string fault)
    {
        folder.Write("accounts.json", text.Replace('\'', '"').Replace("HASH", Hash, StringComparison.Ordinal));
        var error = await Running.Tool(["serve", "--port", "0", "--accounts", File]).FailsAsync(2);
        Assert.Contains(fault, error);
        Assert.DoesNotContain("ae_secret", error);
    }

    [Fact]
    public async Task Any_host_but_loopback_needs_accounts_and_TLS()
    {
        await AddAsync("ALFA", "--role", "member");
        string[] serve = ["serve", "--port", "0", "--host", "0.0.0.0"];
        Assert.Contains("listens on loopback only", await Running.Tool([.. serve, .. TlsFlags()]).FailsAsync(2));
        Assert.Contains("needs TLS", await Running.Tool([.. serve, "--accounts", File]).FailsAsync(2));

        using var certificate = X509CertificateLoader.LoadCertificateFromFile(folder.PathOf("cert.pem"));
        Assert.Null(new ServerOptions { Host = IPAddress.Any, Accounts = AccountsFile.Load(File), Certificate = certificate }.Refusal);
    }

    [Fact]
    public async Task With_a_certificate_both_ports_speak_TLS_and_the_desks_log_names_the_account()
    {
        var token = await AddAsync("night", "--role", "desk");
        await using var serve = Running.Tool(["serve", "--port", "0", "--clock", "manual", "--accounts", File, .. TlsFlags()]);
        var (grpc, console) = await serve.ReadyAsync();
        Running Desk(params string[] args) => Running.Tool(["desk", .. args, "--server", grpc, "--tls-ca", folder.PathOf("cert.pem")]);

        Assert.StartsWith("https://127.0.0.1:", grpc);
        Assert.Contains("--tls-ca", await Running.Tool(["desk", "log", "--server", grpc]).FailsAsync(1));
        Assert.Contains("UNAUTHENTICATED", await Desk("list", "ZVZZT", "10").FailsAsync(1));
        await Desk("list", "ZVZZT", "10", "--token", token).EndsAsync();
        Assert.Matches("2012-03-23 00:00:00.000 +night +list +ZVZZT +price=10.00", (await Desk("log", "--token", token).EndsAsync()).Output.Lines[1]);

        using var handler = new SocketsHttpHandler { UseProxy = false };
        handler.SslOptions.CertificateChainPolicy = new() { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
        handler.SslOptions.CertificateChainPolicy.CustomTrustStore.ImportFromPemFile(folder.PathOf("cert.pem"));
        using var http = new HttpClient(handler);
        Assert.Equal("night", (string?)(await http.JsonAsync($"{console}/v1/info", token: token)).Body["account"]);
        Assert.DoesNotMatch($"The server is open|{token}", serve.Error.Text);
    }

    private async Task<string> AddAsync(params string[] args) => Assert.Single((await Running.Tool(["accounts", "add", .. args, "--accounts", File]).EndsAsync()).Output.Lines);

    private string[] TlsFlags()
    {
        var (certificate, key) = Certificates.SelfSigned(folder.Path, "cert");
        return ["--tls-cert", certificate, "--tls-key", key];
    }
}
