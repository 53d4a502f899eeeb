using AuctionEngine.Listings;

namespace AuctionEngine.Engine;

/// <summary>A symbol's place in its day, in a snapshot.</summary>
internal static class StoredSession
{
    public static void Write(BinaryWriter writer, Session session)
    {
        writer.Write((byte)session.Phase);
        for (var phase = Phase.Overnight; phase <= Phase.AfterHours; phase++)
        {
            writer.WriteTime(session.EndOf(phase));
        }

        writer.WriteTime(session.FeedAuction is null ? null : session.NextUpdate);
        writer.Write(session.Draws);
        writer.Write(session.OpenSuspended);
        writer.Write(session.CloseSuspended);
        writer.WriteTime(session.LimitOnCloseCutoff);
        writer.Write((byte)session.CircuitBreakerLevel);

        // The rulebook says how many of these there are.
        foreach (var updates in session.EarlyUpdates)
        {
            writer.Write(updates.NeedsLook);
            writer.Write(updates.HadOrders);
            writer.WriteList(updates.LastFigures, writer.Write);
        }
    }

    public static void Read(BinaryReader reader, Session session, int version)
    {
        session.Phase = (Phase)reader.ReadByte();
        for (var phase = Phase.Overnight; phase <= Phase.AfterHours; phase++)
        {
            session.SetEnd(phase, reader.ReadTime());
        }

        session.NextUpdate = reader.ReadTime();
        session.Draws = reader.ReadInt32();
        session.OpenSuspended = reader.ReadBoolean();
        session.CloseSuspended = reader.ReadBoolean();
        if (version == 1)
        {
            return;
        }

        session.LimitOnCloseCutoff = reader.ReadTime();
        session.CircuitBreakerLevel = reader.ReadByte();
        foreach (var updates in session.EarlyUpdates)
        {
            updates.NeedsLook = reader.ReadBoolean();
            updates.HadOrders = reader.ReadBoolean();
            var figures = new List<long>();
            reader.Repeat(() => figures.Add(reader.ReadInt64()));
            updates.LastFigures = [.. figures];
        }
    }
}
