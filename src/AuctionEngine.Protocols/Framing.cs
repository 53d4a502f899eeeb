namespace AuctionEngine.Protocols;

/// <summary>The length of the first packet in some bytes, or 0 if it is not all there yet. Bytes that can never become one are an <see cref="InvalidDataException"/>.</summary>
internal delegate int Framing(ReadOnlySpan<byte> bytes);
