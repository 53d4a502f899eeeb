namespace AuctionEngine.Server.Gateways;

/// <summary>Something that happens once. Those who wait for it never run on the thread that sets it.</summary>
internal sealed class Signal() : TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
