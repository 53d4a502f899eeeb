namespace AuctionEngine.Journal.Tests;

public sealed class NatsAccessTests : IDisposable
{
    private readonly NatsNode nats = new();
    private readonly List<string> warnings = [];

    public void Dispose() => nats.Dispose();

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
    public void A_server_that_is_not_there_is_one_clear_line() => AssertRefused(nats.Url, new(), "can not connect");

    [NatsFact]
    public void A_password_lets_in_and_is_never_repeated()
    {
        nats.Start("""authorization { user: "desk", password: "hush@now" }""");
        AssertWorks($"nats://desk:hush%40now@{nats.Host}", new());
        AssertWorks(nats.Url, new(user: "desk", password: "hush@now"));
        AssertRefused($"nats://desk:hush@{nats.Host}", new(), "Authorization Violation");
        Assert.Contains("has 1 of the 3 replicas", warnings[0], StringComparison.Ordinal);
    }

    [NatsFact]
    public void A_credentials_file_lets_in()
    {
        var file = nats.StartWithCredentials();
        AssertWorks(nats.Url, new(credentialsFile: file));
        AssertRefused(nats.Url, new(), "Authorization Violation");
    }

    [NatsFact]
    public void Tls_checks_the_server_and_shows_a_client_certificate()
    {
        var (certificate, key) = nats.StartWithTls();
        var stranger = Certificates.SelfSigned(nats.Folder, "stranger").Certificate;

        AssertWorks($"tls://{nats.Host}", new(authorityFile: certificate, certificateFile: certificate, keyFile: key));
        AssertRefused(
            $"tls://{nats.Host}",
            new(authorityFile: stranger, certificateFile: certificate, keyFile: key),
            "certificate");
    }

    [NatsFact]
    public void Asking_for_tls_refuses_a_server_without_it()
    {
        nats.Start();
        AssertRefused($"tls://{nats.Host}", new(), "TLS");
        AssertRefused(nats.Url, new(authorityFile: Certificates.SelfSigned(nats.Folder, "ours").Certificate), "TLS");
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
}
