using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace AuctionEngine.Server.Access;

/// <summary>Reads and adds to the JSON file of accounts. Whatever is wrong with one is a <see cref="FormatException"/> that names the place.</summary>
internal static class AccountsFile
{
    private const int Version = 1;
    private const int MaxBytes = 16 * 1024 * 1024;
    private const string Empty = "{\n  \"version\": 1,\n  \"accounts\": [\n  ]\n}\n";

    private static readonly string[] FileKeys = ["version", "accounts"];
    private static readonly string[] AccountKeys =
        ["name", "member", "roles", "max_order_shares", "max_order_value", "token_sha256", "feed_password_sha256"];

    public static Accounts Load(string path) => new(Parse(Read(path), path));

    /// <summary>Adds an account, and leaves the rest of the file as it is, comments included.</summary>
    public static Credentials Add(string path, Account account)
    {
        // Only one process can create the draft, so it also keeps two additions from losing one another.
        var draftPath = path + ".new";
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = File.Exists(path) ? File.GetUnixFileMode(path) : UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        var credentials = new Credentials();
        var draft = new FileStream(draftPath, options);
        try
        {
            using (draft)
            {
                var text = File.Exists(path) && Read(path) is var old && !string.IsNullOrWhiteSpace(old) ? old : Empty;
                Parse(text, path);
                text = Insert(text, Write(new(account, credentials)));
                Parse(text, path);
                draft.Write(Encoding.UTF8.GetBytes(text));
                draft.Flush(flushToDisk: true);
            }

            File.Move(draftPath, path, overwrite: true);
            return credentials;
        }
        catch
        {
            File.Delete(draftPath);
            throw;
        }
    }

    private static string Read(string path)
    {
        if (!File.Exists(path))
        {
            throw new FormatException($"There is no accounts file '{path}'; 'accounts add' makes one.");
        }

        using var reader = new StreamReader(path);
        var text = new char[(int)Math.Min(reader.BaseStream.CanSeek && reader.BaseStream.Length > 0 ? reader.BaseStream.Length : MaxBytes, MaxBytes)];
        var length = reader.ReadBlock(text);
        return reader.Peek() < 0 ? new(text, 0, length) : throw new FormatException($"{path}: an accounts file has at most {MaxBytes >> 20} MiB.");
    }

    private static List<StoredAccount> Parse(string text, string path)
    {
        try
        {
            using var document = JsonDocument.Parse(text, new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true, AllowDuplicateProperties = false });
            var file = Expect(document.RootElement, FileKeys, "the file");
            if (!file.TryGetProperty("version", out var version) || version.GetRawText() != $"{Version}")
            {
                throw new FormatException($"\"version\" must be {Version}, which is all that this release reads.");
            }

            var stored = Items(file, "accounts", "the file").Select((entry, index) => ParseAccount(entry, $"account {index + 1}")).ToList();
            RefuseRepeats(stored, entry => entry.Account.Name, "name");
            RefuseRepeats(stored, entry => entry.TokenHash.ToUpperInvariant(), "token");
            return stored;
        }
        catch (JsonException exception)
        {
            throw new FormatException($"{path}: line {(exception.LineNumber ?? 0) + 1} is not valid JSON, or repeats a key.", exception);
        }
        catch (Exception exception) when (exception is FormatException or InvalidOperationException)
        {
            throw new FormatException($"{path}: {exception.Message}", exception);
        }
    }

    private static StoredAccount ParseAccount(JsonElement element, string where)
    {
        var entry = Expect(element, AccountKeys, where);
        var name = Text("name", IsName, Names.TextRule) ?? throw Missing("name");
        var roles = Items(entry, "roles", where).Aggregate(Role.None, (all, word) => all | ParseRole(word.ToString(), where));
        var limits = new OrderLimits(
            ParseLimit(entry, "max_order_shares", Command.MaxQuantity, where),
            ParseLimit(entry, "max_order_value", OrderLimits.MaxValue, where));
        return new(
            new(name, Text("member", IsName, Names.TextRule) ?? name, roles) { OrderLimits = limits },
            Text("token_sha256", IsHash, "64 hexadecimal digits") ?? throw Missing("token_sha256"),
            Text("feed_password_sha256", IsHash, "64 hexadecimal digits"));

        FormatException Missing(string key) => new($"{where} has no \"{key}\".");

        // The value is never repeated in the message, in case someone has put a token where its hash belongs.
        string? Text(string key, Func<string, bool> isValid, string expected) =>
            !entry.TryGetProperty(key, out var value) ? null
            : value.ValueKind == JsonValueKind.String && isValid(value.GetString()!) ? value.GetString()
            : throw new FormatException($"\"{key}\" of {where} must be text of {expected}.");
    }

    private static long? ParseLimit(JsonElement entry, string key, long most, string where)
    {
        if (!entry.TryGetProperty(key, out var value))
        {
            return null;
        }

        return value.ValueKind == JsonValueKind.Number
            && value.TryGetInt64(out var limit)
            && limit >= 1
            && limit <= most
            ? limit
            : throw new FormatException($"\"{key}\" of {where} must be a whole number from 1 to {most}.");
    }

    private static Role ParseRole(string word, string where)
    {
        var words = Account.AllRoles.Select(role => role.Word()).ToList();
        return Vocabulary.TryParse(word, out Role role) && role != Role.None
            ? role
            : throw new FormatException($"the role '{word}' of {where} is not one of {string.Join(", ", words)}.{Spelling.Hint(word, words)}");
    }

    private static bool IsName(string text) => text.Length > 0 && Names.IsText(text);

    private static bool IsHash(string text) => text.Length == 64 && text.All(char.IsAsciiHexDigit);

    private static JsonElement Expect(JsonElement element, string[] keys, string where) =>
        element.ValueKind != JsonValueKind.Object ? throw new FormatException($"{where} must be a JSON object.")
        : element.EnumerateObject().Select(property => property.Name).Except(keys).FirstOrDefault() is { } unknown
            ? throw new FormatException($"{where} has the unknown key \"{unknown}\".{Spelling.Hint(unknown, keys)}")
            : element;

    private static JsonElement.ArrayEnumerator Items(JsonElement element, string key, string where) =>
        element.TryGetProperty(key, out var list) && list.ValueKind == JsonValueKind.Array ? list.EnumerateArray() : throw new FormatException($"{where} needs a list \"{key}\".");

    private static void RefuseRepeats(List<StoredAccount> stored, Func<StoredAccount, string> key, string what)
    {
        if (stored.GroupBy(key).FirstOrDefault(group => group.Count() > 1) is { } repeated)
        {
            throw new FormatException($"there is already an account with the {what} of '{repeated.Last().Account.Name}'.");
        }
    }

    private static string Write(StoredAccount entry)
    {
        var account = entry.Account;
        var json = new JsonObject
        {
            ["name"] = account.Name,
            ["member"] = account.Member,
            ["roles"] = new JsonArray([.. account.RoleWords.Select(word => JsonValue.Create(word))]),
        };
        if (account.OrderLimits.Shares is { } shares)
        {
            json["max_order_shares"] = shares;
        }

        if (account.OrderLimits.Value is { } value)
        {
            json["max_order_value"] = value;
        }

        json["token_sha256"] = entry.TokenHash;
        json["feed_password_sha256"] = entry.FeedPasswordHash;
        return json.ToJsonString();
    }

    /// <summary>Puts an entry first in the list, where it parts no comment from what that describes.</summary>
    private static string Insert(string text, string entry)
    {
        var utf8 = Encoding.UTF8.GetBytes(text);
        var reader = new Utf8JsonReader(utf8, new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
        while (reader.TokenType != JsonTokenType.StartArray)
        {
            reader.Read();
        }

        var start = Encoding.UTF8.GetCharCount(utf8, 0, (int)reader.BytesConsumed);
        reader.Read();
        return text.Insert(start, $"\n    {entry}{(reader.TokenType == JsonTokenType.EndArray ? "" : ",")}");
    }
}
