using QuickFix;
using QuickFix.Fields;

namespace AuctionEngine.Protocols.Fix;

/// <summary>Without a factory, QuickFIX/n looks for a package of FIX 4.2 classes, and leaves a message with a repeating group unanswered.</summary>
internal sealed class PlainMessages : IMessageFactory
{
    public ICollection<string> GetSupportedBeginStrings() => [FixDialect.BeginString];

    public Message Create(string beginString, string msgType)
    {
        var message = new Message();
        message.Header.SetField(new MsgType(msgType));
        return message;
    }

    public Message Create(string beginString, ApplVerID applVerId, string msgType) => Create(beginString, msgType);

    /// <summary>With null, the group is made from the dictionary.</summary>
    public Group? Create(string beginString, string msgType, int groupCounterTag) => null;
}
