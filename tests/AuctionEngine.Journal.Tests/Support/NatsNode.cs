using System.Buffers.Text;
using System.Diagnostics;
using System.Text;
using System.Text.Json;
using NATS.NKeys;

namespace AuctionEngine.Journal.Tests;

/// <summary>One real NATS server on loopback, with settings of a test's choosing.</summary>
internal sealed class NatsNode : IDisposable
{
    private Process? server;

    /// <summary>Holds its data, and any file that a test needs beside it.</summary>
    public string Folder { get; } = Directory.CreateTempSubdirectory("auction-engine-").FullName;

    public string Host { get; } = $"127.0.0.1:{NatsCluster.FreePorts()}";

    public string Url => $"nats://{Host}";

    public void Start(string settings = "")
    {
        var file = Write("nats.conf", $$"""
            listen: "{{Host}}"
            jetstream { store_dir: "{{Folder}}" }
            {{settings}}
            """);
        server = Process.Start(new ProcessStartInfo(NatsCluster.Server!, ["--config", file]) { RedirectStandardError = true })!;
        for (var log = ""; !log.Contains("Server is ready", StringComparison.Ordinal);)
        {
            log += server.StandardError.ReadLine() ?? throw new InvalidOperationException($"nats-server did not start: {log}");
        }
    }

    /// <summary>Starts it for one user, and gives the path of that user's credentials file.</summary>
    public string StartWithCredentials()
    {
        var (root, system, account, user) = (Key(PrefixByte.Operator), Key(PrefixByte.Account), Key(PrefixByte.Account), Key(PrefixByte.User));
        var limits = new { subs = -1, data = -1, payload = -1, conn = -1, mem_storage = -1, disk_storage = -1, streams = -1, consumer = -1 };
        Start($$"""
            operator: {{Jwt(root, root, new { type = "operator", version = 2 })}}
            system_account: {{system.GetPublicKey()}}
            resolver: MEMORY
            resolver_preload {
              {{system.GetPublicKey()}}: {{Jwt(root, system, new { type = "account", version = 2, limits = new { imports = -1, exports = -1, wildcards = true } })}}
              {{account.GetPublicKey()}}: {{Jwt(root, account, new { type = "account", version = 2, limits })}}
            }
            """);
        return Write("user.creds", $"""
            -----BEGIN NATS USER JWT-----
            {Jwt(account, user, new { type = "user", version = 2, subs = -1, data = -1, payload = -1 })}
            ------END NATS USER JWT------

            -----BEGIN USER NKEY SEED-----
            {user.GetSeed()}
            ------END USER NKEY SEED------
            """);
    }

    /// <summary>Starts it with TLS, for clients that show the same certificate as it does.</summary>
    public (string Certificate, string Key) StartWithTls()
    {
        var (certificate, key) = Certificates.SelfSigned(Folder, "ours");
        Start($$"""tls { cert_file: "{{certificate}}", key_file: "{{key}}", ca_file: "{{certificate}}", verify: true, timeout: 30 }""");
        return (certificate, key);
    }

    public void Kill()
    {
        server?.Kill();
        server?.WaitForExit();
        server?.Dispose();
        server = null;
    }

    public void Dispose()
    {
        Kill();
        Directory.Delete(Folder, recursive: true);
    }

    private static KeyPair Key(PrefixByte kind) => KeyPair.CreatePair(kind);

    private static string Jwt(KeyPair issuer, KeyPair subject, object nats)
    {
        object[] parts = [new { typ = "JWT", alg = "ed25519-nkey" }, new { iss = issuer.GetPublicKey(), sub = subject.GetPublicKey(), nats }];
        var signed = string.Join(
            '.', parts.Select(part => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(part))));
        var signature = new byte[64];
        issuer.Sign(Encoding.ASCII.GetBytes(signed), signature);
        return $"{signed}.{Base64Url.EncodeToString(signature)}";
    }

    private string Write(string name, string text)
    {
        File.WriteAllText(Path.Combine(Folder, name), text);
        return Path.Combine(Folder, name);
    }
}
