using AuctionEngine.Server.Access;

namespace AuctionEngine.Server.Sequencing;

/// <summary>A command on its way to the sequencer, which gives it its time.</summary>
/// <param name="Command">The command.</param>
/// <param name="Caller">The account that sends it.</param>
/// <param name="RequestId">If not empty, a repeat by the same caller on the same date gets the first answer and does nothing.</param>
internal readonly record struct Request(Command Command, string Caller = "", string RequestId = "")
{
    /// <summary>The most that its free text and its attachment may come to, so that any request fits a frame.</summary>
    public const int MaxLength = 128 * 1024;

    /// <summary>Bytes that are journaled with it and given back to observers. With an Advance they are a note in the journal.</summary>
    public byte[]? Attachment { get; init; }

    /// <summary>If above 0, a new order is refused when its member has this many open.</summary>
    public int MaxOpenOrders { get; init; }

    /// <summary>If set, a new order or a modify is refused when it is larger.</summary>
    public OrderLimits? SizeLimits { get; init; }

    /// <summary>
    /// Makes what is journaled in place of <see cref="Attachment"/> then, from the sentence that says why.
    /// </summary>
    public Func<string, byte[]>? AttachmentIfTooLarge { get; init; }

    /// <summary>
    /// Makes the real request at the last moment, on the sequencer's thread, once the timers that are due and
    /// every earlier command in <see cref="Command"/>'s symbol have been applied. To do nothing, it returns an Advance.
    /// </summary>
    public Func<ExchangeState, Request>? Bind { get; init; }

    public RequestKey Key => new(Caller, RequestId);

    public int Length => Caller.Length + RequestId.Length + (Command.Note?.Length ?? 0) + (Attachment?.Length ?? 0);
}
