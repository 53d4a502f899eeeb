using Google.Protobuf.Reflection;

namespace AuctionEngine.Server.Contracts;

/// <summary>
/// Tells whether a field of a message is set. Protobuf's own accessors box every value, which is too slow for each
/// order.
/// </summary>
internal static class FieldPresence
{
    public static Func<TMessage, bool> Test<TMessage>(FieldDescriptor field)
    {
        if (field.HasPresence)
        {
            return Getter<TMessage, bool>($"Has{field.PropertyName}");
        }

        switch (field.FieldType)
        {
            case FieldType.Bool:
                return Getter<TMessage, bool>(field.PropertyName);
            case FieldType.String:
                var text = Getter<TMessage, string>(field.PropertyName);
                return message => text(message).Length > 0;
            case FieldType.Enum:
                var number = Getter<TMessage, int>(field.PropertyName);
                return message => number(message) != 0;
            default:
                throw new NotSupportedException(
                    $"Mark {field.FullName} as optional, so that 0 can be told from unset.");
        }
    }

    private static Func<TMessage, TValue> Getter<TMessage, TValue>(string property) =>
        typeof(TMessage).GetProperty(property)!.GetMethod!.CreateDelegate<Func<TMessage, TValue>>();
}
