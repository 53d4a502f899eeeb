using System.CommandLine;
using System.Globalization;
using AuctionEngine.Journal;

namespace AuctionEngine.Cli;

/// <summary>The options that say where a journal is and how to reach it, for every command that opens one.</summary>
internal sealed class JournalFlags
{
    private const int MaxPartitions = 1024;

    /// <summary>JetStream's own limit.</summary>
    private const int MaxReplicas = 5;

    private readonly Option<string?> data = SharedOptions.Parsed<string?>("--data", "DIR", "The folder that holds the journal", text =>
        text.Length > 0 ? text : throw new FormatException("give a folder."));

    private readonly Option<string?> nats = SharedOptions.Parsed<string?>("--journal", "URL", $"A journal on NATS JetStream: {NatsAddress.Form}", text => text);
    private readonly Option<Partition?> partition = SharedOptions.Parsed<Partition?>("--partition", "K/N", "Which of N shares of the symbols, from 1", text => ParsePartition(text));
    private readonly Option<string?> credentials = ExistingFile("--nats-creds", "A NATS credentials file; or set NATS_USER and NATS_PASSWORD, or NATS_TOKEN");
    private readonly Option<string?> authority = ExistingFile("--nats-ca", "The PEM certificate that NATS's own must be signed by");
    private readonly Option<string?> certificate = ExistingFile("--nats-cert", "A PEM client certificate for NATS");
    private readonly Option<string?> key = ExistingFile("--nats-key", "The client certificate's PEM key");
    private readonly Option<int?> replicas = SharedOptions.Parsed<int?>(
        "--nats-replicas",
        "N",
        "How many NATS servers keep a new journal (by default 3, or 1 on a lone server)",
        text => (int)SharedOptions.WholeNumber(text, 1, MaxReplicas));

    /// <summary>Adds the options for a command that is told its journals in another way.</summary>
    public void AddAccessTo(Verb verb) => Array.ForEach<Option>([partition, credentials, authority, certificate, key], verb.Options.Add);

    /// <summary>Adds the option for a command that may make a journal.</summary>
    public void AddReplicasTo(Verb verb) => verb.Options.Add(replicas);

    public void AddTo(Verb verb)
    {
        verb.Options.Add(data);
        verb.Options.Add(nats);
        AddAccessTo(verb);
    }

    public Partition Partition(ParseResult parsed) => parsed.GetValue(partition) ?? Journal.Partition.Whole;

    /// <summary>The journal that <c>--journal</c> or else <c>--data</c> names, if either does.</summary>
    public JournalPlace? Place(ParseResult parsed, Terminal terminal)
    {
        var (url, folder) = (parsed.GetValue(nats), parsed.GetValue(data));
        if (url is not null && folder is not null)
        {
            terminal.Warn("--data has no use with --journal: the journal is on NATS, and nothing is kept in the folder.");
        }

        var copies = Replicas(parsed, isOnNats: url is not null);
        return url is not null ? new JournalPlace.Nats(Address(parsed, url, Partition(parsed), copies))
            : folder is null ? null
            : new JournalPlace.Folder(!NatsAddress.LooksLikeOne(folder) ? folder : throw new UsageException("--data takes a folder. For NATS, use --journal."));
    }

    public JournalPlace Place(ParseResult parsed, string folderOrUrl, Partition share, int? copies = null) =>
        NatsAddress.LooksLikeOne(folderOrUrl)
            ? new JournalPlace.Nats(Address(parsed, folderOrUrl, share, copies))
            : new JournalPlace.Folder(folderOrUrl);

    /// <summary>The replicas that are asked for, of the journal that the command writes.</summary>
    public int? Replicas(ParseResult parsed, bool isOnNats)
    {
        var asked = parsed.GetValue(replicas);
        return asked is null || isOnNats
            ? asked
            : throw new UsageException("--nats-replicas has no use unless the journal is written to NATS.");
    }

    /// <summary>With <c>--journal</c>, another journal on the same servers, whose name has an ending added.</summary>
    public JournalPlace? NatsPlaceBeside(ParseResult parsed, string ending)
    {
        if (parsed.GetValue(nats) is not { } url)
        {
            return null;
        }

        var name = Address(parsed, url, Journal.Partition.Whole).Name;
        var servers = url.TrimEnd('/').EndsWith($"/{name}", StringComparison.Ordinal)
            && url.Count(letter => letter == '/') > 2
            ? url[..url.LastIndexOf('/')]
            : url.TrimEnd('/');
        return Place(parsed, $"{servers}/{name}-{ending}", Partition(parsed));
    }

    private static Partition ParsePartition(string text) =>
        text.Split('/').Select(part => int.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : 0).ToArray() is [> 0 and var number, <= MaxPartitions and var count]
        && number <= count
            ? new(number, count)
            : throw new FormatException($"'{text}' is not a partition such as 1/4: K is from 1 to N, and N is at most {MaxPartitions}.");

    private static Option<string?> ExistingFile(string name, string description) =>
        SharedOptions.Parsed<string?>(name, "FILE", description, path => File.Exists(path) ? path : throw new FormatException($"there is no file '{path}'."));

    private NatsAddress Address(ParseResult parsed, string url, Partition share, int? copies = null)
    {
        if (parsed.GetValue(certificate) is null != parsed.GetValue(key) is null)
        {
            throw new UsageException("--nats-cert and --nats-key go together.");
        }

        try
        {
            var access = new NatsAccess(
                Terminal.Variable("NATS_USER"),
                Terminal.Variable("NATS_PASSWORD"),
                Terminal.Variable("NATS_TOKEN"),
                parsed.GetValue(credentials),
                parsed.GetValue(authority),
                parsed.GetValue(certificate),
                parsed.GetValue(key));
            return NatsAddress.Parse(url, share, access, copies);
        }
        catch (FormatException error)
        {
            throw new UsageException(error.Message, error);
        }
    }
}
