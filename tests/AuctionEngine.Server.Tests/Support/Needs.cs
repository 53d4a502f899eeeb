namespace AuctionEngine.Server.Tests;

/// <summary>A test that is skipped unless some programs are installed. A name with a slash is a path in the checkout, or from the root.</summary>
public sealed class NeedsAttribute : FactAttribute
{
    public NeedsAttribute(params string[] needs) =>
        Skip = needs.FirstOrDefault(need => need.Contains('/') ? !Path.Exists(Repository.PathOf(need)) : Repository.FindProgram(need) is null) is { } missing ? $"Not installed: {missing}." : null;
}
