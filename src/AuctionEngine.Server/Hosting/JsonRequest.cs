using System.Collections;
using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using AuctionEngine.Server.Contracts;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Primitives;

namespace AuctionEngine.Server.Hosting;

/// <summary>
/// Reads a JSON request's fields with protobuf's own parser, and hands them to transcoding in their plainest form.
/// </summary>
/// <remarks>
/// Transcoding skips an unknown field, which would make a market order of one with a misspelt <c>price</c>, and a
/// real halt of a misspelt <c>dry_run</c>. It also refuses valid forms, such as <c>1e2</c> shares, and does not say
/// which field it refused.
/// </remarks>
internal static class JsonRequest
{
    private const int LongestNameShown = 64;

    /// <exception cref="RpcException">A field is unknown or malformed. The message starts with its name.</exception>
    public static async Task NormalizeAsync(HttpRequest request, MessageDescriptor type)
    {
        NormalizeQuery(request, type);
        if (HttpMethods.IsPost(request.Method))
        {
            var body = Encoding.UTF8.GetBytes(JsonFormatter.Default.Format(await ReadBodyAsync(request, type)));
            request.ContentType = "application/json";
            request.ContentLength = body.Length;
            request.Body = new MemoryStream(body);
        }
    }

    /// <summary>A caller's name for something, as a message shows it.</summary>
    public static string Shown(string name) => name.Length <= LongestNameShown ? name : "(a long name)";

    private static void NormalizeQuery(HttpRequest request, MessageDescriptor type)
    {
        var query = new Dictionary<string, StringValues>();
        foreach (var (name, given) in request.Query)
        {
            var field = HttpMethods.IsGet(request.Method)
                ? Find(type, name, "")
                : throw Fields.Invalid(Shown(name), "it in the JSON body, and not in the URL");
            if (query.ContainsKey(field.Name))
            {
                throw Fields.Invalid(field.Name, "it once");
            }

            var values = InFull(field, given);
            JsonNode? json = field.IsRepeated || values.Count > 1
                ? new JsonArray([.. values.Select(value => FromQuery(field, value))])
                : FromQuery(field, values);
            var parsed = field.Accessor.GetValue(Parse(field, json, ""));
            query[field.Name] = parsed is int or uint or long or ulong
                ? Convert.ToString(parsed, CultureInfo.InvariantCulture)
                : values;
        }

        request.Query = new QueryCollection(query);
    }

    private static async Task<IMessage> ReadBodyAsync(HttpRequest request, MessageDescriptor type)
    {
        // A request that has no fields to give needs no body.
        if (request.ContentType is null
            && !request.HttpContext.Features.GetRequiredFeature<IHttpRequestBodyDetectionFeature>().CanHaveBody)
        {
            return Read(type, [], "");
        }

        if (!request.HasJsonContentType())
        {
            throw Fields.Invalid("Content-Type", "application/json");
        }

        try
        {
            var options = new JsonDocumentOptions { AllowDuplicateProperties = false };
            var body = await JsonNode.ParseAsync(
                request.Body, documentOptions: options, cancellationToken: request.HttpContext.RequestAborted);
            return Read(type, body as JsonObject ?? throw new JsonException(), "");
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            throw Fields.Invalid("body", "one JSON object, with each field once");
        }
    }

    /// <param name="type">The message that the object should be.</param>
    /// <param name="fields">The object.</param>
    /// <param name="path">What comes before its fields' names in a message, such as <c>terms.</c>.</param>
    private static IMessage Read(MessageDescriptor type, JsonObject fields, string path)
    {
        var message = type.Parser.ParseFrom(ByteString.Empty);
        var given = new HashSet<FieldDescriptor>();
        foreach (var (name, value) in fields)
        {
            // A field has two names, such as dry_run and dryRun.
            var field = Find(type, name, path);
            if (!given.Add(field))
            {
                throw new JsonException();
            }

            if (value is not null && field.RealContainingOneof?.Accessor.GetCaseFieldDescriptor(message) is { } rival)
            {
                throw Fields.Invalid(path + field.Name, $"either it or {rival.Name}, and not both");
            }

            if (value is JsonObject inner && HoldsFields(field) && !field.IsRepeated)
            {
                field.Accessor.SetValue(message, Read(field.MessageType, inner, $"{path}{field.Name}."));
            }
            else if (value is JsonArray items
                && HoldsFields(field)
                && field.IsRepeated
                && items.All(item => item is JsonObject))
            {
                foreach (var (index, item) in items.Index())
                {
                    ((IList)field.Accessor.GetValue(message)).Add(
                        Read(field.MessageType, item!.AsObject(), $"{path}{field.Name}[{index}]."));
                }
            }
            else
            {
                message.MergeFrom(Parse(field, InFull(field, value), path).ToByteArray());
            }
        }

        return message;
    }

    /// <summary>
    /// A query's values as transcoding knows them: a list with no commas, and an enum by its full name.
    /// </summary>
    private static StringValues InFull(FieldDescriptor field, StringValues values) => values
        .SelectMany(value => field.IsRepeated ? value!.Split(',') : [value!])
        .Select(value => FullName(field, value))
        .ToArray();

    /// <summary>A copy of a body's value, with an enum by its full name.</summary>
    private static JsonNode? InFull(FieldDescriptor field, JsonNode? value) => value switch
    {
        JsonArray items => new JsonArray([.. items.Select(item => InFull(field, item))]),
        JsonValue when field.FieldType == FieldType.Enum && value.GetValueKind() == JsonValueKind.String =>
            JsonValue.Create(FullName(field, value.GetValue<string>())),
        _ => value?.DeepClone(),
    };

    /// <summary>The name of the enum's value that has this short word, or else the text as it is.</summary>
    private static string FullName(FieldDescriptor field, string text) =>
        field.FieldType == FieldType.Enum
            ? Choices(field).FirstOrDefault(choice => ShortWord(choice) == text)?.Name ?? text
            : text;

    private static IEnumerable<EnumValueDescriptor> Choices(FieldDescriptor field) => field.EnumType.Values.Skip(1);

    /// <summary>The word that files have for a value: SIDE_SHORT_EXEMPT is short_exempt.</summary>
    private static string ShortWord(EnumValueDescriptor choice) =>
        choice.Name[(choice.EnumDescriptor.Values[0].Name.Length - "UNSPECIFIED".Length)..].ToLowerInvariant();

    /// <summary>A message that has only this field.</summary>
    private static IMessage Parse(FieldDescriptor field, JsonNode? value, string path)
    {
        try
        {
            var message = JsonParser.Default.Parse(
                new JsonObject { [field.Name] = value }.ToJsonString(), field.ContainingType);
            if (field.Accessor.GetValue(message) is not double number || double.IsFinite(number))
            {
                return message;
            }
        }
        catch (Exception exception) when (exception is InvalidProtocolBufferException or InvalidJsonException)
        {
            // The parser's message does not name the field.
        }

        throw Fields.Invalid(path + field.Name, Expected(field));
    }

    private static string Expected(FieldDescriptor field) => field.FieldType switch
    {
        FieldType.Enum => $"one of {string.Join(", ", Choices(field).Select(ShortWord))}",
        FieldType.String when field.IsRepeated => "a list of texts in quotes",
        FieldType.String => "text in quotes",
        FieldType.Bool => "true or false",
        FieldType.Double => "a number",
        FieldType.Message when HoldsFields(field) => field.IsRepeated ? "a list of JSON objects" : "a JSON object",
        FieldType.Message when field.MessageType == Duration.Descriptor => "seconds such as \"90s\"",
        FieldType.Message => "a time such as \"2012-03-23T15:55:00-04:00\"",
        _ => "a whole number",
    };

    private static bool HoldsFields(FieldDescriptor field) =>
        field.FieldType == FieldType.Message
        && field.MessageType != Timestamp.Descriptor
        && field.MessageType != Duration.Descriptor;

    private static JsonValue? FromQuery(FieldDescriptor field, string? value) =>
        field.FieldType == FieldType.Bool && bool.TryParse(value, out var flag) ? JsonValue.Create(flag) : JsonValue.Create(value);

    private static FieldDescriptor Find(MessageDescriptor type, string name, string path)
    {
        var fields = type.Fields.InDeclarationOrder();
        if (fields.FirstOrDefault(field => field.Name == name || field.JsonName == name) is { } found)
        {
            return found;
        }

        var hint = Spelling.Hint(Shown(name), fields.Select(field => field.Name));
        throw new RpcException(
            new Status(StatusCode.InvalidArgument, $"{path}{Shown(name)}: {type.Name} has no such field.{hint}"));
    }
}
