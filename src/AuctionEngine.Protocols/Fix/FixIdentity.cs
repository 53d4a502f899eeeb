using System.Globalization;
using QuickFix;
using QuickFix.Fields;

namespace AuctionEngine.Protocols.Fix;

/// <summary>The two ends of a session, as the messages that we send name them. A sub-id may be empty.</summary>
internal sealed record FixIdentity(string Sender, string SenderSub, string Target, string TargetSub)
{
    public const string NameRule = "1 to 64 printable ASCII characters, with no spaces at the ends";

    /// <summary>Who we are in answer to a message.</summary>
    public static FixIdentity Answering(Header header) =>
        new(header.Text(Tags.TargetCompID), header.Text(Tags.TargetSubID), header.Text(Tags.SenderCompID), header.Text(Tags.SenderSubID));

    public static bool IsName(string text) => text.Length > 0 && !text.AsSpan().ContainsAnyExceptInRange(' ', '~') && Names.IsText(text);

    public override string ToString() => $"{Sender}/{SenderSub} to {Target}/{TargetSub}";

    public SessionID ToSessionId() => new(FixDialect.BeginString, Sender, SenderSub, Target, TargetSub);

    /// <summary>A message as text, for when it does not pass through a session: a resend's original, or the refusal of a logon.</summary>
    public string Seal(ReadOnlySpan<byte> kept, long sequence)
    {
        var message = FixBody.ToMessage(kept);
        message.SetSessionID(ToSessionId());
        message.Header.SetField(new StringField(Tags.MsgSeqNum, sequence.ToString(CultureInfo.InvariantCulture)));
        message.Header.SetField(new SendingTime(DateTime.UtcNow));
        return message.ConstructString();
    }
}
