namespace AuctionEngine.Cli.Tests;

/// <summary>The checkout's own files, without what builds leave in it.</summary>
internal static class Checkout
{
    public static IEnumerable<string> Pages => Files("docs", "*.md").Select(path => $"docs/{Path.GetFileName(path)}").Order(StringComparer.Ordinal).Prepend("README.md");

    public static List<CodeBlock> BlocksOf(string page) => CodeBlock.Parse(File.ReadAllText(Repository.PathOf(page)));

    public static IEnumerable<string> Files(string folder, string pattern) => Path.GetFileName(folder) is "bin" or "obj" or "node_modules" || !Directory.Exists(Repository.PathOf(folder))
        ? []
        : Directory.GetFiles(Repository.PathOf(folder), pattern).Concat(Directory.GetDirectories(Repository.PathOf(folder)).SelectMany(inner => Files(inner, pattern)));
}
