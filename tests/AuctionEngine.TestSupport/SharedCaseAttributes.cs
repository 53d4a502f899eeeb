using Xunit;

namespace AuctionEngine.TestSupport;

/// <summary>A fact that reads <see cref="Repository.Shared"/>, and is skipped without it.</summary>
public sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = Repository.SkipWithoutShared;
}

/// <summary>A theory that reads <see cref="Repository.Shared"/>, and is skipped without it.</summary>
public sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = Repository.SkipWithoutShared;
}
