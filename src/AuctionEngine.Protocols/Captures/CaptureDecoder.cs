using System.Buffers.Binary;
using AuctionEngine.Protocols.Pitch;
using AuctionEngine.Protocols.Soup;

namespace AuctionEngine.Protocols.Captures;

/// <summary>Prints a capture of PITCH, or a log of SOUP, as JSONL. Input that is neither is an <see cref="InvalidDataException"/> that says where.</summary>
internal static class CaptureDecoder
{
    /// <param name="input">A buffered stream.</param>
    /// <param name="output">A buffered stream.</param>
    /// <param name="warn">Is told, once, of the UDP datagrams that are not PITCH, which a capture of a whole interface may well hold.</param>
    public static void Decode(Stream input, Stream output, Action<string> warn)
    {
        using var lines = new JsonLines(output);
        var start = new byte[sizeof(uint)];
        var length = input.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        if (BinaryPrimitives.ReadUInt32LittleEndian(start) is var magic && PcapReader.Knows(magic))
        {
            DecodePitch(new(input, magic), new(lines), warn);
        }
        else
        {
            DecodeSoup(input, start.AsSpan(0, length), new(lines));
        }
    }

    private static void DecodePitch(PcapReader capture, PitchJson json, Action<string> warn)
    {
        var (number, decoded, skipped, firstProblem) = (1L, 0L, 0L, "");
        try
        {
            foreach (var (linkType, frame) in capture.Frames())
            {
                if (Datagrams.TryFind(linkType, frame, out var datagram))
                {
                    try
                    {
                        json.Write(new PitchPacket(datagram));
                        decoded++;
                    }
                    catch (InvalidDataException problem)
                    {
                        firstProblem = skipped++ == 0 ? $"frame {number}: {problem.Message}" : firstProblem;
                    }
                }

                number++;
            }
        }
        catch (InvalidDataException damage)
        {
            WarnOfSkipped();
            throw new InvalidDataException($"frame {number}: {damage.Message}", damage);
        }

        if (decoded == 0 && number > 1)
        {
            throw new InvalidDataException(skipped > 0 ? firstProblem : "none of its frames is a UDP datagram");
        }

        WarnOfSkipped();

        void WarnOfSkipped()
        {
            if (skipped > 0)
            {
                warn($"Skipped {skipped} of {skipped + decoded} datagrams that are not PITCH. The first is {firstProblem}.");
            }
        }
    }

    private static void DecodeSoup(Stream input, ReadOnlySpan<byte> start, SoupJson json)
    {
        var (packet, line, held, taken) = (new byte[SoupPackets.MaxLength], 1L, 0, 0);
        try
        {
            // A byte at a time, so that it never waits for more than the packet that it is on.
            while ((taken < start.Length ? start[taken++] : input.ReadByte()) is var next and >= 0)
            {
                packet[held++] = (byte)next;
                if ((next == '\n' || held == packet.Length) && SoupPackets.Frame(packet.AsSpan(0, held)) > 0)
                {
                    json.Write(packet.AsSpan(0, held));
                    held = 0;
                    line = line + 1;
                }
            }

            if (held > 0)
            {
                throw new InvalidDataException("the file ends in the middle of a packet");
            }
        }
        catch (InvalidDataException problem)
        {
            throw new InvalidDataException($"line {line}: {problem.Message}{(line == 1 ? ". Give a pcap or pcapng capture of PITCH, or a log of SOUP" : "")}", problem);
        }
    }
}
