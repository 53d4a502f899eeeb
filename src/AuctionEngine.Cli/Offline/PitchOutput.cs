using AuctionEngine.Protocols.Captures;
using AuctionEngine.Protocols.Pitch;

namespace AuctionEngine.Cli;

/// <summary>The packets that <c>serve --pitch</c> would send, as a pcap file.</summary>
internal sealed class PitchOutput : RunOutput
{
    private readonly Stream output;
    private readonly PitchEncoder encoder;

    private PitchOutput(Stream output)
    {
        var capture = new PcapWriter(this.output = output);
        encoder = new(packet => capture.Write(encoder!.Time, packet));
    }

    public override EventSink Sink => encoder.Events;

    public static PitchOutput Open(Terminal terminal, bool filtered) =>
        filtered ? throw new UsageException("--format pitch writes the whole feed, so it takes no --events.")
        : terminal.OutputIsTerminal ? throw new UsageException("--format pitch writes a binary file; send it to one, as in '> day.pcap'.")
        : new(new BufferedStream(terminal.Output, 64 * 1024));

    public override void Attach(Exchange exchange)
    {
        encoder.Attach(exchange);
        exchange.Depth = encoder;
    }

    public override void Finish(bool complete)
    {
        encoder.Flush();
        output.Flush();
    }
}
