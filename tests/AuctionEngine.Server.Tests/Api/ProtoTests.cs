using AuctionEngine.Server.Contracts;
using Google.Protobuf.Reflection;

namespace AuctionEngine.Server.Tests.Api;

public sealed class ProtoTests
{
    private const string Record = "tests/AuctionEngine.Server.Tests/Api/promised.txt";

    private static string[] Promised => [.. File.ReadLines(Repository.PathOf(Record)).Where(line => !line.StartsWith('#'))];

    [Fact]
    public void Nothing_that_was_promised_is_gone_or_changed()
    {
        var broken = Promised.Except(Surface()).ToList();
        Assert.True(broken.Count == 0, $"This breaks clients that rely on:\n{string.Join('\n', broken)}");
    }

    [Fact]
    public void Everything_in_the_protos_is_promised()
    {
        var added = Surface().Except(Promised).ToList();
        Assert.True(added.Count == 0, $"Add these lines to {Record}:\n{string.Join('\n', added)}");
    }

    [Fact]
    public void Every_method_but_the_two_way_streams_has_a_route() => Assert.All(Methods.All, method => Assert.Equal(method.IsClientStreaming, method.Route() is null));

    [Fact]
    public void Each_enum_has_the_cores_values_by_the_same_names()
    {
        var conversions = typeof(WireEnums).GetMethods().Where(method => method.Name == nameof(WireEnums.ToWire)).ToList();
        Assert.Equal(Methods.Files.Sum(file => file.EnumTypes.Count), conversions.Count);
        Assert.All(conversions, conversion =>
        {
            var core = Enum.GetValues(conversion.GetParameters()[0].ParameterType).Cast<object>().ToList();
            Assert.Equal(core.Select(value => $"{value}"), core.Select(value => $"{conversion.Invoke(null, [value])}"));
            Assert.Equal(core.Count + 1, Enum.GetValues(conversion.ReturnType).Length);
        });
    }

    private static IEnumerable<string> Surface() => Methods.Files.SelectMany(file => (IEnumerable<string>)
    [
        $"file {file.Name} package {file.Package} csharp {file.GetOptions().CsharpNamespace}",
        .. file.Services.SelectMany(service => service.Methods).Select(Describe),
        .. file.MessageTypes.SelectMany(message => message.Fields.InFieldNumberOrder().Select(Describe).Prepend($"message {message.Name} in {Path.GetFileName(file.Name)}")),
        .. file.EnumTypes.SelectMany(type => type.Values).Select(value => $"enum {value.EnumDescriptor.Name}.{value.Name} = {value.Number}"),
    ]);

    private static string Describe(MethodDescriptor method) =>
        $"rpc {method.Service.Name}.{method.Name}({(method.IsClientStreaming ? "stream " : "")}{method.InputType.Name}) {(method.IsServerStreaming ? "stream " : "")}{method.OutputType.Name}"
        + (method.Route() is var (verb, path) ? $" {verb} {path}" : "");

    private static string Describe(FieldDescriptor field)
    {
        var type = field.FieldType switch { FieldType.Message => field.MessageType.Name, FieldType.Enum => field.EnumType.Name, var plain => plain.ToString().ToLowerInvariant() };
        var kind = field.IsRepeated ? "repeated " : field.RealContainingOneof is { } oneof ? $"oneof {oneof.Name} " : field.ContainingOneof is not null ? "optional " : "";
        return $"field {field.ContainingType.Name}.{field.Name} = {field.FieldNumber} {kind}{type} json {field.JsonName}";
    }
}
