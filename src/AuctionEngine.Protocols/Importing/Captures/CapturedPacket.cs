namespace AuctionEngine.Protocols.Importing;

/// <summary>Where a packet's messages lie in their feed.</summary>
/// <param name="Channel">What its numbers count in: a session of MoldUDP64, or a unit of PITCH.</param>
/// <param name="First">The number of its first message, or 0 if it has none. A heartbeat gives the next to
/// come.</param>
/// <param name="Count">How many messages it has.</param>
internal readonly record struct PacketHeader(UInt128 Channel, long First, int Count);

/// <summary>A packet of a feed, with the time of its capture and the date that its messages belong to.</summary>
internal readonly record struct CapturedPacket(
    PacketHeader Header, ReadOnlyMemory<byte> Bytes, long CaptureTime, VenueDay Day);
