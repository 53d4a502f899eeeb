using System.Reflection;

namespace AuctionEngine.Server.Tests;

/// <summary>
/// Events of every kind. They are found by reflection, so a new kind, field or enum value is among them at
/// once.
/// </summary>
internal static class EventSamples
{
    private static readonly MarketTime Noon = MarketTime.At(new(2012, 3, 23), new TimeOnly(12, 0));

    public static IEnumerable<Type> Types =>
        typeof(Exchange).Assembly.GetTypes().Where(
            type => type.IsValueType && type.IsAssignableTo(typeof(IExchangeEvent)));

    /// <summary>An event whose every field has a value of its own.</summary>
    public static IExchangeEvent Full(EventKind kind)
    {
        var e =
            Types.Select(type => (IExchangeEvent)Activator.CreateInstance(type)!).Single(blank => blank.Kind == kind);
        foreach (var (index, property) in PropertiesOf(e).Index())
        {
            property.SetValue(e, Values(property, index).First());
        }

        return e;
    }

    /// <summary>
    /// The full event with one field changed: to each value of an enum, to another value of any other type, and
    /// to null.
    /// </summary>
    public static IEnumerable<(PropertyInfo Changed, IExchangeEvent Event)> Variants(EventKind kind)
    {
        foreach (var (index, property) in PropertiesOf(Full(kind)).Index())
        {
            var canBeNull = new NullabilityInfoContext().Create(property).ReadState == NullabilityState.Nullable;
            var others = Values(property, index).Skip(1);
            foreach (var value in canBeNull ? others.Append(null) : others)
            {
                var e = Full(kind);
                property.SetValue(e, value);
                yield return (property, e);
            }
        }
    }

    public static IEnumerable<IExchangeEvent> All(EventKind kind) =>
        Variants(kind).Select(variant => variant.Event).Prepend(Full(kind));

    private static IEnumerable<PropertyInfo> PropertiesOf(IExchangeEvent e) =>
        e.GetType().GetProperties().Where(property => property.CanWrite);

    private static IEnumerable<object?> Values(PropertyInfo property, int index)
    {
        var type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
        return type.IsEnum ? Enum.GetValues(type).Cast<object?>() : [Value(type, index + 1), Value(type, index + 102)];
    }

    private static object Value(Type type, int number) => type.Name switch
    {
        nameof(String) => $"T{number}",
        nameof(OrderId) => new OrderId($"id{number}"),
        nameof(Boolean) => number < 100,
        nameof(Int32) => number,
        nameof(Int64) => 1000L * number,
        nameof(Price) => new Price(10_001L * number),
        nameof(MarketTime) => Noon + TimeSpan.FromSeconds(number),
        nameof(TimeSpan) => (object)TimeSpan.FromMilliseconds(number),
        _ => throw new NotSupportedException($"Teach this test, and IFieldVisitor, about {type}."),
    };
}
