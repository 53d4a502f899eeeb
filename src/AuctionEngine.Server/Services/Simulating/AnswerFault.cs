namespace AuctionEngine.Server.Services;

/// <summary>What is to become of one answer: it is lost, or held until it is released.</summary>
/// <param name="member">Whose answer, or null for anyone's.</param>
/// <param name="isLost">Whether it is lost.</param>
internal sealed class AnswerFault(string? member, bool isLost)
{
    private readonly TaskCompletionSource released = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public bool IsLost => isLost;

    public Task Released => released.Task;

    public bool IsFor(IEnumerable<string> members) => member is null || members.Contains(member);

    public void Release() => released.TrySetResult();
}
