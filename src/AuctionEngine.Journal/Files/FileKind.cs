using System.Buffers.Binary;
using System.Globalization;
using System.IO.Hashing;
using System.Text;

namespace AuctionEngine.Journal;

/// <summary>The two kinds of file in a journal's folder. Each has a frame's number in its name and in its header, and then frames.</summary>
internal sealed class FileKind(string extension, string magic)
{
    public const int HeaderSize = 24;

    private const int Checked = HeaderSize - sizeof(uint);

    /// <summary>A stretch of the log, named for its first frame.</summary>
    public static FileKind Segment { get; } = new(".journal", "AEJOURNL");

    /// <summary>A snapshot, named for the last frame that it covers.</summary>
    public static FileKind Snapshot { get; } = new(".snapshot", "AESNAPSH");

    public string NameOf(long number) => number.ToString("D12", CultureInfo.InvariantCulture) + extension;

    /// <summary>The numbers of a folder's files of this kind, lowest first.</summary>
    public List<long> In(IFolder folder) =>
    [
        .. folder.List()
            .Select(name => long.TryParse(Path.GetFileNameWithoutExtension(name), NumberStyles.None, CultureInfo.InvariantCulture, out var number) && name == NameOf(number) ? number : -1)
            .Where(number => number >= 0)
            .Order(),
    ];

    public byte[] Header(long number, int format = JournalFormat.Current)
    {
        var header = new byte[HeaderSize];
        Encoding.ASCII.GetBytes(magic, header);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(8), format);
        BinaryPrimitives.WriteInt64LittleEndian(header.AsSpan(12), number);
        BinaryPrimitives.WriteUInt32LittleEndian(header.AsSpan(Checked), Crc32.HashToUInt32(header.AsSpan(0, Checked)));
        return header;
    }

    /// <summary>The format that a header gives, if it passes its checksum.</summary>
    public static int? FormatOf(ReadOnlySpan<byte> header) =>
        header.Length == HeaderSize
        && BinaryPrimitives.ReadUInt32LittleEndian(header[Checked..]) == Crc32.HashToUInt32(header[..Checked])
            ? BinaryPrimitives.ReadInt32LittleEndian(header[8..])
            : null;
}
