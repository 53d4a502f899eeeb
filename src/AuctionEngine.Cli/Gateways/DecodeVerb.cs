using AuctionEngine.Gateways.Captures;

namespace AuctionEngine.Cli;

internal static class DecodeVerb
{
    public static Verb Create(Terminal terminal)
    {
        var file = SharedOptions.File("A pcap or pcapng capture of PITCH, or the bytes of a SOUP session");
        var verb = new Verb("decode", "Print a capture of PITCH, or a log of SOUP, as JSONL.", "decode day.pcap", "decode soup.log") { file };
        verb.SetAction(parsed => Decode(terminal, parsed.GetRequiredValue(file)));
        return verb;
    }

    private static void Decode(Terminal terminal, string path)
    {
        var (stream, name) = terminal.Open(path);
        var output = new BufferedStream(terminal.Output);
        using var input = new BufferedStream(stream);
        try
        {
            CaptureDecoder.Decode(input, output, terminal.Warn);
        }
        catch (InvalidDataException problem)
        {
            throw new UsageException($"{name}: {problem.Message}.", problem);
        }
        finally
        {
            output.Flush();
        }
    }
}
