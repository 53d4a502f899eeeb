using AuctionEngine.Protocols.Fix;

namespace AuctionEngine.Cli;

internal static class FixDictionaryVerb
{
    public static Verb Create(Terminal terminal)
    {
        var verb = new Verb("fix-dictionary", "Print the data dictionary of our FIX 4.2, for your FIX engine.", "fix-dictionary > FIX42.xml");
        verb.SetAction(_ =>
        {
            using var dictionary = FixDialect.OpenDictionary();
            dictionary.CopyTo(terminal.Output);
        });
        return verb;
    }
}
