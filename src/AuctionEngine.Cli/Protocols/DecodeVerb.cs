using AuctionEngine.Protocols.Captures;
using AuctionEngine.Scenarios;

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
        using var input = new BufferedStream(new Prompt(stream, output));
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
            stream.Dispose();
        }
    }

    /// <summary>Prints what is decoded before it waits for more, so that a live feed can be piped in.</summary>
    private sealed class Prompt(Stream input, Stream output) : OneWayStream
    {
        public override bool CanRead => true;

        public override int Read(Span<byte> buffer)
        {
            output.Flush();
            return input.Read(buffer);
        }
    }
}
