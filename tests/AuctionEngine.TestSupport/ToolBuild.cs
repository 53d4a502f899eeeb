namespace AuctionEngine.TestSupport;

/// <summary>The build of the tool that tests start as a process. Their project must reference the tool's.</summary>
public static class ToolBuild
{
    /// <summary>The one beside the tests, or that in <c>TOOL_FOLDER</c>. A packed tool starts much sooner.</summary>
    public static string AssemblyPath { get; } = Path.Combine(
        Environment.GetEnvironmentVariable("TOOL_FOLDER") ?? AppContext.BaseDirectory, "AuctionEngine.Cli.dll");
}
