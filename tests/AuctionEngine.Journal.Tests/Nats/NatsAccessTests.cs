using System.Buffers.Text;
using System.Diagnostics;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json;
using NATS.NKeys;

namespace AuctionEngine.Journal.Tests;

public sealed class NatsAccessTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("auction-engine-").FullName;
    private readonly string host = $"127.0.0.1:{NatsCluster.FreePorts()}";
    private readonly List<string> warnings = [];
    private Process? server;

    public void Dispose()
    {
        server?.Kill();
        server?.WaitForExit();
        server?.Dispose();
        Directory.Delete(folder, recursive: true);
    }

    [Theory]
    [InlineData("nats://a:1", "nats://a:1", "auction-engine-2-of-3")]
    [InlineData("nats://u:p@a:1,b:2,nats://c/live", "nats://a:1,nats://b:2,nats://c", "live-2-of-3")]
    [InlineData("tls://token@[::1]:4222/", "tls://[::1]:4222", "auction-engine-2-of-3")]
    public void An_address_gives_its_servers_and_a_stream_for_the_partition(string text, string servers, string name)
    {
        var address = NatsAddress.Parse(text, new(2, 3), new());
        Assert.Equal((servers, name), (address.Options.Url, address.Name));
    }

    [Theory]
    [InlineData("http://u:hush@a")]
    [InlineData("nats://u:hush@a:port")]
    [InlineData("nats://u:hush@a/two.words")]
    [InlineData("nats://u:hush@")]
    public void A_bad_address_is_refused_without_repeating_its_password(string text) =>
        Assert.DoesNotContain("hush", Assert.Throws<FormatException>(() => NatsAddress.Parse(text, Partition.Whole, new())).Message, StringComparison.Ordinal);

    [Fact]
    public void A_server_that_is_not_there_is_one_clear_line() => AssertRefused($"nats://{host}", new(), "can not connect");

    [NatsFact]
    public void A_password_lets_in_and_is_never_repeated()
    {
        Serve("""authorization { user: "desk", password: "hush@now" }""");
        AssertWorks($"nats://desk:hush%40now@{host}", new());
        AssertWorks($"nats://{host}", new(user: "desk", password: "hush@now"));
        AssertRefused($"nats://desk:hush@{host}", new(), "Authorization Violation");
        Assert.Contains("has 1 of the 3 replicas", warnings[0], StringComparison.Ordinal);
    }

    [NatsFact]
    public void A_credentials_file_lets_in()
    {
        var (root, system, account, user) = (Key(PrefixByte.Operator), Key(PrefixByte.Account), Key(PrefixByte.Account), Key(PrefixByte.User));
        var limits = new { subs = -1, data = -1, payload = -1, conn = -1, mem_storage = -1, disk_storage = -1, streams = -1, consumer = -1 };
        Serve($$"""
            operator: {{Jwt(root, root, new { type = "operator", version = 2 })}}
            system_account: {{system.GetPublicKey()}}
            resolver: MEMORY
            resolver_preload {
              {{system.GetPublicKey()}}: {{Jwt(root, system, new { type = "account", version = 2, limits = new { imports = -1, exports = -1, wildcards = true } })}}
              {{account.GetPublicKey()}}: {{Jwt(root, account, new { type = "account", version = 2, limits })}}
            }
            """);
        var file = Write("user.creds", $"""
            -----BEGIN NATS USER JWT-----
            {Jwt(account, user, new { type = "user", version = 2, subs = -1, data = -1, payload = -1 })}
            ------END NATS USER JWT------

            -----BEGIN USER NKEY SEED-----
            {user.GetSeed()}
            ------END USER NKEY SEED------
            """);

        AssertWorks($"nats://{host}", new(credentialsFile: file));
        AssertRefused($"nats://{host}", new(), "Authorization Violation");
    }

    [NatsFact]
    public void Tls_checks_the_server_and_shows_a_client_certificate()
    {
        var ((certificate, key), (stranger, _)) = (SelfSigned("ours"), SelfSigned("stranger"));
        Serve($$"""tls { cert_file: "{{certificate}}", key_file: "{{key}}", ca_file: "{{certificate}}", verify: true, timeout: 30 }""");

        AssertWorks($"tls://{host}", new(authorityFile: certificate, certificateFile: certificate, keyFile: key));
        AssertRefused($"tls://{host}", new(authorityFile: stranger, certificateFile: certificate, keyFile: key), "certificate");
    }

    [NatsFact]
    public void Asking_for_tls_refuses_a_server_without_it()
    {
        Serve("");
        AssertRefused($"tls://{host}", new(), "TLS");
        AssertRefused($"nats://{host}", new(authorityFile: SelfSigned("ours").Certificate), "TLS");
    }

    private static KeyPair Key(PrefixByte kind) => KeyPair.CreatePair(kind);

    private static string Jwt(KeyPair issuer, KeyPair subject, object nats)
    {
        object[] parts = [new { typ = "JWT", alg = "ed25519-nkey" }, new { iss = issuer.GetPublicKey(), sub = subject.GetPublicKey(), nats }];
        var (signed, signature) = (string.Join('.', parts.Select(part => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(part)))), new byte[64]);
        issuer.Sign(Encoding.ASCII.GetBytes(signed), signature);
        return $"{signed}.{Base64Url.EncodeToString(signature)}";
    }

    private static void AssertRefused(string url, NatsAccess access, string cause)
    {
        var message = Assert.Throws<JournalException>(() => NatsJournal.Open(NatsAddress.Parse(url, Partition.Whole, access), create: true, Assert.Fail)).Message;
        Assert.Contains(cause, message, StringComparison.OrdinalIgnoreCase);
        Assert.DoesNotContain("hush", message, StringComparison.Ordinal);
    }

    private void AssertWorks(string url, NatsAccess access)
    {
        using var journal = NatsJournal.Open(NatsAddress.Parse(url, Partition.Whole, access), create: true, warnings.Add);
        var before = journal.Lead().Count;
        journal.Append("a");
        Assert.Equal(before + 1, journal.Position);
        Assert.DoesNotContain("hush", journal.Location, StringComparison.Ordinal);
    }

    private (string Certificate, string Key) SelfSigned(string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var (request, names) = (new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256), new SubjectAlternativeNameBuilder());
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(true, false, 0, true));
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        return (Write($"{name}.pem", certificate.ExportCertificatePem()), Write($"{name}.key", key.ExportPkcs8PrivateKeyPem()));
    }

    private string Write(string name, string text)
    {
        File.WriteAllText(Path.Combine(folder, name), text);
        return Path.Combine(folder, name);
    }

    private void Serve(string settings)
    {
        var file = Write("nats.conf", $$"""
            listen: "{{host}}"
            jetstream { store_dir: "{{folder}}" }
            {{settings}}
            """);
        server = Process.Start(new ProcessStartInfo(NatsCluster.Server!, ["--config", file]) { RedirectStandardError = true })!;
        for (var log = ""; !log.Contains("Server is ready", StringComparison.Ordinal);)
        {
            log += server.StandardError.ReadLine() ?? throw new InvalidOperationException($"nats-server did not start: {log}");
        }
    }
}
