using AuctionEngine.Rulebooks;

namespace AuctionEngine.Scenarios;

/// <summary>Finds the rulebook that a user names: a built-in one, or a JSON file.</summary>
internal static class RulebookFile
{
    private const int MaxLength = 1 << 20;

    /// <exception cref="FormatException">There is no such rulebook, or it makes no sense.</exception>
    public static Rulebook Load(string nameOrFile)
    {
        if (RulebookJson.Named(nameOrFile) is { } builtIn)
        {
            return builtIn;
        }

        if (!File.Exists(nameOrFile))
        {
            var names = RulebookJson.BuiltInNames;
            throw new FormatException(
                $"'{nameOrFile}' is neither a file nor one of {string.Join(", ", names)}.{Spelling.Hint(nameOrFile, names)}");
        }

        try
        {
            return RulebookJson.Parse(Read(nameOrFile));
        }
        catch (Exception exception) when (exception is FormatException or IOException or UnauthorizedAccessException)
        {
            throw new FormatException($"{nameOrFile}: {exception.Message}", exception);
        }
    }

    private static string Read(string path)
    {
        using var reader = new StreamReader(path);
        var text = new char[MaxLength + 1];
        var length = reader.ReadBlock(text);
        return length <= MaxLength
            ? new(text, 0, length)
            : throw new FormatException("A rulebook file is at most 1 MiB.");
    }
}
