using System.Buffers;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;

namespace AuctionEngine.Server.Services;

/// <summary>Binds the feed as the generated code does, but with a marshaller that sends a batch's messages straight from the log's bytes.</summary>
internal static class EncodedFeedBinding
{
    /// <summary>Reflection and JSON transcoding look for this beside the bind method.</summary>
    public static ServiceDescriptor Descriptor => V1.AuctionFeed.Descriptor;

    public static Marshaller<V1.FeedBatch> Marshaller { get; } = new(Serialize, context => V1.FeedBatch.Parser.ParseFrom(context.PayloadAsReadOnlySequence()));

    public static void BindService(ServiceBinderBase binder, V1.AuctionFeed.AuctionFeedBase service) => V1.AuctionFeed.BindService(new Binder(binder), service);

    private static void Serialize(V1.FeedBatch batch, SerializationContext context)
    {
        context.SetPayloadLength(batch.CalculateSize() + batch.EncodedMessages.Length);
        var writer = context.GetBufferWriter();
        batch.WriteTo(writer);
        writer.Write(batch.EncodedMessages.Span);
        context.Complete();
    }

    private sealed class Binder(ServiceBinderBase inner) : ServiceBinderBase
    {
        public override void AddMethod<TRequest, TResponse>(Method<TRequest, TResponse> method, UnaryServerMethod<TRequest, TResponse>? handler) => inner.AddMethod(method, handler);

        public override void AddMethod<TRequest, TResponse>(Method<TRequest, TResponse> method, ServerStreamingServerMethod<TRequest, TResponse>? handler) =>
            inner.AddMethod(new(method.Type, method.ServiceName, method.Name, method.RequestMarshaller, Marshaller as Marshaller<TResponse> ?? method.ResponseMarshaller), handler);
    }
}
