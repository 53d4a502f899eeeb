using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace AuctionEngine;

/// <summary>What a symbol, an id and a member's name may be. Every way into the exchange checks with these.</summary>
internal static class Names
{
    public const int MaxStockLength = 8;
    public const int MaxOptionLength = 21;
    public const string SymbolRule = "1 to 8 of A-Z 0-9 . - + (up to 21 for an option series)";
    public const string TextRule = "up to 64 characters, with no control characters and no spaces at the ends";

    public static bool IsSymbol(ReadOnlySpan<char> text, int maxLength = MaxOptionLength)
    {
        foreach (var character in text)
        {
            if (character is not ((>= 'A' and <= 'Z') or (>= '0' and <= '9') or '.' or '-' or '+'))
            {
                return false;
            }
        }

        return text.Length >= 1 && text.Length <= maxLength;
    }

    /// <summary>Whether text follows <see cref="TextRule"/>. Empty text does.</summary>
    public static bool IsText(string text) => text.AsSpan().ContainsAnyExceptInRange('!', '~')
        ? text.Length <= 2 * OrderId.MaxLength && IsText(Encoding.UTF8.GetBytes(text))
        : text.Length <= OrderId.MaxLength;

    /// <inheritdoc cref="IsText(string)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsText(ReadOnlySpan<byte> utf8)
    {
        if (utf8.Length is >= 4 and <= 8 && ShortText.IsVisibleAscii(ShortText.Word(utf8)))
        {
            return true;
        }

        return utf8.ContainsAnyExceptInRange((byte)'!', (byte)'~')
            ? IsUnusualText(utf8)
            : utf8.Length <= OrderId.MaxLength;
    }

    private static bool IsUnusualText(ReadOnlySpan<byte> utf8)
    {
        for (var count = 0; !utf8.IsEmpty; count++)
        {
            if (count == OrderId.MaxLength
                || Rune.DecodeFromUtf8(utf8, out var rune, out var length) != OperationStatus.Done
                || Rune.IsControl(rune))
            {
                return false;
            }

            utf8 = utf8[length..];
            if ((count == 0 || utf8.IsEmpty) && Rune.IsWhiteSpace(rune))
            {
                return false;
            }
        }

        return true;
    }
}
