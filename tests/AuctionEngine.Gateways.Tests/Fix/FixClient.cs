using System.Globalization;
using System.Net;
using System.Text;
using AuctionEngine.Protocols.Fix;
using QuickFix.DataDictionary;

namespace AuctionEngine.Gateways.Tests;

/// <summary>A message, with | for the separator.</summary>
internal sealed record FixText(string Text)
{
    public string this[int tag] => Text.Split('|').Where(field => field.StartsWith($"{tag}=", StringComparison.Ordinal)).Select(field => field[(field.IndexOf('=') + 1)..]).SingleOrDefault() ?? "";

    public int Sequence => int.Parse(this[34], CultureInfo.InvariantCulture);

    /// <summary>Checks some fields. One with no value must be absent, and one that ends in * need only begin so.</summary>
    public FixText Has(string fields)
    {
        foreach (var parts in fields.Split('|').Select(field => field.Split('=', 2)))
        {
            var value = this[int.Parse(parts[0], CultureInfo.InvariantCulture)];
            Assert.True(parts[1].EndsWith('*') ? value.StartsWith(parts[1][..^1], StringComparison.Ordinal) : value == parts[1], $"Expected {parts[0]}={parts[1]} in {Text}");
        }

        return this;
    }
}

/// <summary>One side of a FIX session, by hand: it numbers what it sends and checks what it gets against our dictionary, and does nothing unasked.</summary>
internal sealed class FixClient(string sender = "FIRM", string subId = "0001", string target = "BATS") : IDisposable
{
    public const string Time = "20120323-19:56:00.000";

    private static readonly DataDictionary Ours = new(FixDialect.OpenDictionary());

    public Wire Wire { get; set; } = null!;

    public int NextOut { get; set; } = 1;

    public int NextIn { get; set; } = 1;

    public static string Seal(string fields)
    {
        var head = $"8=FIX.4.2|9={fields.Length + 1}|{fields}|".Replace('|', '\u0001');
        return $"{head}10={Encoding.Latin1.GetBytes(head).Sum(each => each) % 256:D3}\u0001";
    }

    public static string Order(string id, string fields) => $"35=D|11={id}|55=ZVZZT|{fields}|60={Time}";

    public static string Replace(string id, string original, string fields) =>
        $"35=G|11={id}|41={original}|{fields}|60={Time}";

    public static string Status(string id) => $"35=H|11={id}|55=ZVZZT|54=1";

    /// <summary>A message with PossResend in its header.</summary>
    public static string Resent(string fields) => $"{fields[..4]}|97=Y{fields[4..]}";

    /// <summary>What the gateway makes of a message.</summary>
    public static (FixRequest Request, Command Command) Parse(string fields) =>
        FixRequestReader.Read(FixEngine.Parse(Encoding.Latin1.GetBytes(new FixClient().Stamp(fields))));

    public static async Task<FixClient> LogOnAsync(TestServer server, string member = "FIRM", string subId = "0001", string more = "")
    {
        var client = new FixClient(member, subId);
        (await client.ConnectAsync(server.Address("fix"), more)).Has($"35=A|34=1|49=BATS|50=TEST|56={member}|57={subId}");
        return client;
    }

    /// <summary>Sends a Logon on a new connection, and gives the answer, whatever its number.</summary>
    public async Task<FixText> ConnectAsync(IPEndPoint address, string more = "")
    {
        Dispose();
        Wire = new(address);
        Send($"35=A|98=0|108=0{more}");
        var answer = await ReadAnyAsync();
        NextIn += answer.Sequence == NextIn ? 1 : 0;
        return answer;
    }

    /// <summary>Logs on again, and gives the application messages that it had missed.</summary>
    public async Task<List<FixText>> ResumeAsync(IPEndPoint address)
    {
        var logon = (await ConnectAsync(address)).Has("35=A");
        Assert.True(logon.Sequence >= NextIn - 1, $"The server has gone back to {logon.Sequence}.");
        return logon.Sequence < NextIn ? [] : await RecoverAsync(logon.Sequence);
    }

    public async Task<List<FixText>> RecoverAsync(int last)
    {
        var missed = new List<FixText>();
        Send($"35=2|7={NextIn}|16=0");
        while (NextIn <= last)
        {
            var message = (await ReadAsync()).Has("43=Y|122=2*");
            NextIn = message[35] == "4" ? int.Parse(message.Has("123=Y")[36], CultureInfo.InvariantCulture) : NextIn;
            missed.AddRange(message[35] == "4" ? [] : [message]);
        }

        return missed;
    }

    /// <summary>A whole message, from fields of which the first is its type.</summary>
    public string Stamp(string fields, int? sequence = null) =>
        Seal($"{fields[..4]}|34={sequence ?? NextOut++}|49={sender}|50={subId}|52={Time}|56={target}|57=TEST{(sequence is null ? "" : $"|43=Y|122={Time}")}{fields[4..]}");

    /// <summary>Sends messages in one write.</summary>
    public void Send(params string[] messages) => Wire.Write(string.Concat(messages.Select(fields => Stamp(fields))));

    public async Task<FixText> AskAsync(string fields, string expected)
    {
        Send(fields);
        return (await ReadAsync()).Has(expected);
    }

    public async Task ExpectAsync(params string[] messages)
    {
        foreach (var fields in messages)
        {
            (await ReadAsync()).Has(fields);
        }
    }

    /// <summary>Checks that nothing is on its way.</summary>
    public Task ExpectNothingAsync() => AskAsync("35=1|112=quiet", "35=0|112=quiet");

    public async Task<FixText> ReadAsync() => (await ReadAnyAsync()).Has($"34={NextIn++}");

    public async Task<FixText> ReadAnyAsync()
    {
        var head = $"{await Wire.ReadToAsync('\u0001')}\u0001{await Wire.ReadToAsync('\u0001')}\u0001";
        var rest = Encoding.Latin1.GetString(await Wire.ReadAsync(int.Parse(head[12..^1], CultureInfo.InvariantCulture) + 7));
        Assert.Equal(Seal(rest[..^8]), (head + rest).Replace('|', '\u0001'));

        // A rejection repeats the values that it was sent, known or not.
        var text = new FixText((head + rest).Replace('\u0001', '|'));
        var dictionary = new DataDictionary(Ours) { AllowUnknownEnumValues = text[150] == "8" };
        DataDictionary.Validate(new(head + rest, dictionary, dictionary, validate: true), dictionary, dictionary, "FIX.4.2", text[35]);
        return text;
    }

    public void Dispose() => Wire?.Dispose();
}
