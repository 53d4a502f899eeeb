using System.Globalization;
using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace AuctionEngine.Protocols.Importing;

/// <summary>A DBN record gives its instrument by a number, which the file's metadata names for each date.</summary>
internal sealed class DbnSymbols(VenueSymbols symbols)
{
    private const int MaxMappings = 10_000_000;

    private readonly List<(uint Instrument, uint From, uint Until, string Name)> mappings = [];
    private readonly Dictionary<uint, string> announced = [];
    private readonly Dictionary<uint, string> names = [];
    private readonly Dictionary<uint, VenueSymbol?> found = [];
    private ulong day = ulong.MaxValue;

    /// <summary>The bytes that a symbol's text takes.</summary>
    public int TextLength { get; set; }

    /// <summary>Whether some instrument had no name, and goes by its number.</summary>
    public bool LacksNames { get; private set; }

    /// <summary>
    /// Reads the metadata from its lists of symbols on: those asked for, partly found and not found, then the
    /// mappings.
    /// </summary>
    public void Read(ByteReader input)
    {
        for (var list = 0; list < 3; list++)
        {
            input.Skip((long)Number(input) * TextLength);
        }

        for (var left = Number(input); left > 0; left--)
        {
            var asked = Text(input.Take(TextLength));
            for (var intervals = Number(input); intervals > 0; intervals--)
            {
                var from = Number(input);
                var until = Number(input);
                Map(asked, Text(input.Take(TextLength)), from, until);
            }
        }
    }

    /// <summary>A recording of the live feed names instruments as it goes.</summary>
    public void Announce(uint instrument, ReadOnlySpan<byte> name)
    {
        announced[instrument] = Text(name);
        found.Remove(instrument);
    }

    public VenueSymbol? Find(uint instrument, ulong received)
    {
        if (received / MarketTime.NanosecondsPerDay != day)
        {
            BeginDay(received / MarketTime.NanosecondsPerDay);
        }

        if (!found.TryGetValue(instrument, out var symbol))
        {
            var name = announced.GetValueOrDefault(instrument) ?? names.GetValueOrDefault(instrument);
            LacksNames |= name is null;
            symbol = symbols.Find(name ?? instrument.ToString(CultureInfo.InvariantCulture));
            found[instrument] = symbol;
        }

        return symbol;
    }

    private static uint Number(ByteReader input) => ReadUInt32LittleEndian(input.Take(sizeof(uint)));

    private static string Text(ReadOnlySpan<byte> bytes) =>
        Encoding.Latin1.GetString(bytes.IndexOf((byte)0) is var end and >= 0 ? bytes[..end] : bytes);

    /// <summary>A request may map names to numbers, or numbers to names.</summary>
    private void Map(string asked, string given, uint from, uint until)
    {
        if (mappings.Count == MaxMappings)
        {
            throw new InvalidDataException("the metadata maps more than 10,000,000 symbols");
        }

        if (uint.TryParse(given, CultureInfo.InvariantCulture, out var instrument))
        {
            mappings.Add((instrument, from, until, asked));
        }
        else if (given.Length > 0 && uint.TryParse(asked, CultureInfo.InvariantCulture, out instrument))
        {
            mappings.Add((instrument, from, until, given));
        }
    }

    /// <summary>Mappings go by the date in UTC, written as the number 20250717.</summary>
    private void BeginDay(ulong daysSince1970)
    {
        day = daysSince1970;
        var date = DateTime.UnixEpoch.AddDays(daysSince1970);
        var number = (date.Year * 10_000) + (date.Month * 100) + date.Day;
        found.Clear();
        names.Clear();
        foreach (var mapping in mappings.Where(mapping => mapping.From <= number && number < mapping.Until))
        {
            names[mapping.Instrument] = mapping.Name;
        }
    }
}
