using System.Net.Http.Headers;
using System.Text;
using System.Text.Json.Nodes;
using Google.Api;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;

namespace AuctionEngine.Server.Tests;

/// <summary>The API's methods, found from the protos, and ways to call any of them.</summary>
internal static class Methods
{
    public static IEnumerable<FileDescriptor> Files => typeof(V1.Answer).Assembly.GetExportedTypes()
        .Select(type => type.GetProperty("Descriptor")?.GetValue(null)).OfType<FileDescriptor>().OrderBy(file => file.Name, StringComparer.Ordinal);

    public static IEnumerable<MethodDescriptor> All => Files.SelectMany(file => file.Services).SelectMany(service => service.Methods);

    public static (HttpMethod Verb, string Path)? Route(this MethodDescriptor method) =>
        method.GetOptions()?.GetExtension(AnnotationsExtensions.Http) is not { } rule ? null : rule.HasGet ? (HttpMethod.Get, rule.Get) : (HttpMethod.Post, rule.Post);

    /// <summary>Sends one request, and gives the status of the call, which is OK once it has had any answer.</summary>
    public static async Task<Status> CallAsync(this CallInvoker invoker, MethodDescriptor method, IMessage? request = null, string? token = null)
    {
        // On the wire, every kind of call is a two-way stream.
        var bytes = Marshallers.Create(value => value, value => value);
        using var call = invoker.AsyncDuplexStreamingCall(
            new Method<byte[], byte[]>(MethodType.DuplexStreaming, method.Service.FullName, method.Name, bytes, bytes),
            null,
            new(token is null ? null : new Metadata { { "authorization", $"Bearer {token}" } }));

        // A refusal may end the call before the request is written. The read below tells of it.
        await Record.ExceptionAsync(async () =>
        {
            await call.RequestStream.WriteAsync(request?.ToByteArray() ?? []);
            await call.RequestStream.CompleteAsync();
        });
        return await Record.ExceptionAsync(call.ResponseStream.NextAsync) is { } error ? Assert.IsType<RpcException>(error).Status : Status.DefaultSuccess;
    }

    /// <summary>Makes a GET, or with a body a POST, and gives the HTTP status and the first line of the answer.</summary>
    public static async Task<(int Status, JsonObject Body)> JsonAsync(this HttpClient http, string path, string? body = null, string? token = null, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, path);
        request.Content = body is null ? null : new StringContent(body, Encoding.UTF8, "application/json");
        request.Headers.Authorization = token is null ? null : new AuthenticationHeaderValue("Bearer", token);
        request.Headers.ExpectContinue = body?.Length > ushort.MaxValue;
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        using var reader = new StreamReader(await response.Content.ReadAsStreamAsync());
        return ((int)response.StatusCode, JsonNode.Parse((await reader.ReadLineAsync().WaitAsync(TestServer.Patience))!)!.AsObject());
    }
}
