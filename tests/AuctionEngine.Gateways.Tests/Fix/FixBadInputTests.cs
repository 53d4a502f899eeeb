using System.Text;
using AuctionEngine.Protocols.Fix;
using Microsoft.Extensions.Time.Testing;
using static AuctionEngine.Gateways.Tests.FixClient;

namespace AuctionEngine.Gateways.Tests;

public sealed class FixBadInputTests
{
    private const string Buy = "54=1|38=300|40=2|44=10.00";

    [Fact]
    public async Task A_malformed_message_is_rejected_and_the_session_goes_on()
    {
        await using var server = await Servers.StartAsync(new FixGateway(0));
        using var client = await LogOnAsync(server);
        await client.AskAsync(Order("a", "54=1|40=2|44=10.00"), "35=3|45=2|371=38|373=1");
        await client.AskAsync(Order("a", "54=1|38=ten|40=2|44=10.00"), "35=3|371=38|373=6");
        await client.AskAsync(Order("a", $"{Buy}|44=11.00"), "35=3|371=44");
        await client.AskAsync(Order("a", $"{Buy}|110=0|110=500"), "35=3|371=110");
        await client.AskAsync("35=z|115=CLIENT|11=a", "35=3|373=11|128=CLIENT");
        await client.AskAsync("35=9|37=1|11=a|41=a|39=0|434=1|102=0|58=x", "35=j|380=3");
        await client.AskAsync(Order("a", $"{Buy}|78=2|79=x|80=100|79=y|80=200|453=2|448=p|448=q|5555=mine"), "150=0");
    }

    [Fact]
    public async Task Every_other_message_of_FIX_42_gets_a_Business_Message_Reject()
    {
        await using var server = await Servers.StartAsync(new FixGateway(0));
        using var client = await LogOnAsync(server);
        foreach (var type in "6789BCEJKLMNPQRSTVWXYZabcdefghiklm")
        {
            await client.AskAsync(
                $"35={type}|262=m|146=2|55=ZVZZT|55=OTHER", $"35=j|45={client.NextOut}|372={type}|380=3");
        }
    }

    [Theory]
    [InlineData("checksum", "a message has a wrong CheckSum")]
    [InlineData("length", "does not end with a CheckSum where its BodyLength says")]
    [InlineData("oversized", "BodyLength is not a number up to 8192")]
    [InlineData("noise", "does not begin with 8=FIX.4.2")]
    [InlineData("field", "a message has a field that cannot be read")]
    public async Task A_garbled_message_costs_its_connection_and_no_order(string fault, string reason)
    {
        await using var server = await Servers.StartAsync(new FixGateway(0));
        using FixClient client = await LogOnAsync(server), other = await LogOnAsync(server, "OTHER");
        var (before, next) = (client.Stamp(Order("before", Buy)), client.Stamp(Order("a", fault == "field" ? $"{Buy}|tag=1" : Buy)));
        client.Wire.Write(before + fault switch
        {
            "checksum" => next.Replace("38=300", "38=900", StringComparison.Ordinal),
            "length" => next.Replace("38=300", "38=3000", StringComparison.Ordinal),
            "oversized" => "8=FIX.4.2\u00019=8193",
            "noise" => "GET / HTTP/1.1\r\n",
            _ => next,
        });
        await server.LogsAsync(reason);
        await other.ExpectNothingAsync();
        Assert.Equal(["before"], await server.OpenOrdersAsync());

        await client.ConnectAsync(server.Address("fix"));
        (await client.ReadAnyAsync()).Has("35=2|7=3");
    }

    [Theory]
    [InlineData("", "it did not log in within 30 seconds")]
    [InlineData("35=0|34=1|49=FIRM|56=BATS", "its first message is not a Logon")]
    [InlineData("35=A|34=1|49=FIRM\n|56=BATS|98=0|108=0", "a CompID or SubID is not")]
    [InlineData("35=A|34=1|49=FIRM|56=BATS|98=0|108=-1", "HeartBtInt (108) must be")]
    [InlineData("35=A|34=1|49=FIRM|56=BATS|98=0|108=0", "its Logon is not valid: Required tag missing")]
    [InlineData("35=A|34=1|49=FIRM|56=BATS|554=secret|x=0", "a message has a field that cannot be read")]
    public async Task A_connection_that_does_not_log_on_is_closed(string first, string reason)
    {
        var time = new FakeTimeProvider();
        await using var server = await Servers.StartAsync(new FixGateway(0), configure: options => options.WithTime(time));
        using var bad = new Wire(server.Address("fix"));
        bad.Write(first.Length > 0 ? Seal(first) : "");
        await server.LogsAsync(reason, first.Length == 0 ? time : null);
        await bad.ReadToEndAsync();
        Assert.DoesNotContain("secret", server.Log, StringComparison.Ordinal);
        using var good = await LogOnAsync(server);
    }

    [Fact]
    public async Task A_silent_client_is_asked_and_then_dropped()
    {
        await using var server = await Servers.StartAsync(new FixGateway(0));
        using var client = new FixClient { Wire = new(server.Address("fix")) };
        await client.AskAsync("35=A|98=0|108=1", "35=A|108=1");
        client.Wire.Write("8=FIX.4.2\u00019=100\u000135=D");
        Assert.DoesNotContain("35=8", await client.Wire.ReadToEndAsync(), StringComparison.Ordinal);
        await server.LogsAsync("Timed out waiting for heartbeat");
    }

    [Fact]
    public async Task A_client_that_never_reads_is_dropped_and_can_ask_for_what_it_missed()
    {
        var time = new FakeTimeProvider();
        await using var server = await Servers.StartAsync(new FixGateway(0), configure: options => options.WithTime(time));
        using var client = new FixClient { Wire = new(server.Address("fix"), receiveBuffer: 1024) };
        await client.AskAsync("35=A|98=0|108=0", "35=A");
        await client.AskAsync(Order("a", $"54=1|38=25000|40=2|44=10.00|1={new string('x', 64)}"), "150=0");
        await server.SubmitAsync([.. Enumerable.Range(0, 25_000).Select(number => Servers.Order($"{number}", Side.Sell, 1, 10m))]);
        using var other = await LogOnAsync(server, "OTHER");
        await server.LogsAsync("it read nothing for 10 seconds", time);

        client.NextIn += 24_990;
        Assert.Equal("25000", (await client.ResumeAsync(server.Address("fix")))[^1][14]);
    }

    [Fact]
    public void Damaged_bytes_are_framed_or_refused() =>
        Fuzz.IsTakenOrRefused(Encoding.Latin1.GetBytes(new FixClient().Stamp(Order("a", Buy))), 5_000, bytes => Assert.InRange(FixFraming.Frame(bytes), 0, bytes.Length));

    [Fact]
    public async Task Damaged_orders_with_a_sound_checksum_are_answered_or_cost_their_connection()
    {
        await using var server = await Servers.StartAsync(new FixGateway(0));
        using var bystander = await LogOnAsync(server, "OTHER");
        var (answers, number) = (new HashSet<string>(), 0);
        string[] sound = [Order("a", $"{Buy}|59=R|111=100|18=f|47=A|9303=Q|9618=5|9479=R|1=x|78=1|79=y"), $"35=G|11=b|41=a|38=200|44=10.01|9619=Y|60={Time}"];
        var client = await LogOnAsync(server);
        foreach (var damaged in sound.SelectMany(fields => Fuzz.Mutations(Encoding.Latin1.GetBytes(fields[4..]), 200).Select(bytes => fields[..4] + Encoding.Latin1.GetString(bytes))))
        {
            client.Send(damaged, "35=1|112=end");
            try
            {
                for (var type = ""; type != "0"; answers.Add(type))
                {
                    type = (await client.ReadAsync())[35];
                }
            }
            catch (IOException)
            {
                client.Dispose();
                client = await LogOnAsync(server, subId: $"{++number}");
            }
        }

        client.Dispose();
        await bystander.ExpectNothingAsync();
        Assert.Superset(new HashSet<string> { "3", "8", "9" }, answers);
        Assert.DoesNotContain("\"error\"", server.Log, StringComparison.Ordinal);
    }
}
