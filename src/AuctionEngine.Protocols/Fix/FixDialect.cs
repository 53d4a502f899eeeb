using System.Globalization;
using QuickFix;

namespace AuctionEngine.Protocols.Fix;

/// <summary>What our FIX has beyond the standard: its names, its own tags and its data dictionary.</summary>
internal static class FixDialect
{
    public const string BeginString = "FIX.4.2";
    public const string Exchange = "BATS";

    /// <summary>The TargetCompID of a drop copy's session.</summary>
    public const string DropCopy = "DROP";

    public const int MassCancelId = 7695;
    public const int CancelledOrderCount = 7696;
    public const int MassCancelInst = 7700;
    public const int PreventMemberMatch = 7928;
    public const int RoutingInst = 9303;
    public const int RoutStrategy = 9400;
    public const int DisplayIndicator = 9479;
    public const int MaxRemovePct = 9618;
    public const int CancelOrigOnReject = 9619;
    public const int WorkingPrice = 9690;
    public const int DisplayPrice = 9691;
    public const int Liquidity = 9730;
    public const int ImprovePrice = 9901;
    public const int DirectedTo = 9902;

    /// <summary>The values of tag 54, in the order of <see cref="Side"/>.</summary>
    public const string Sides = "1256";

    /// <summary>Tag 54 in a report that has no one side.</summary>
    public const string NoSide = "7";

    /// <summary>The application messages of FIX 4.2 that a member cannot send us.</summary>
    public const string UnsupportedMessages = "6789BCEJKLMNPQRSTVWXYZabcdefghiklm";

    public static Stream OpenDictionary() => typeof(FixDialect).Assembly.GetManifestResourceStream("FIX42.xml")!;

    /// <summary>A field's text, which is empty if it is absent.</summary>
    public static string Text(this FieldMap fields, int tag) => fields.IsSetField(tag) ? fields.GetString(tag) : "";

    /// <summary>A whole number, which FIX may write with a point. Null if the text is not one.</summary>
    public static long? WholeNumber(string text) => long.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number) ? number : null;
}
