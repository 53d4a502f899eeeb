using System.Reflection;
using System.Runtime.Loader;

namespace AuctionEngine.Benchmarks;

/// <summary>An earlier release, whose executable <c>AUCTION_ENGINE_BASELINE</c> names.</summary>
internal static class Baseline
{
    public static string? Tool => Environment.GetEnvironmentVariable("AUCTION_ENGINE_BASELINE");

    /// <summary>
    /// A static method of the benchmarks, loaded a second time and bound to that release's core. Its result must be of
    /// the base library's types.
    /// </summary>
    public static Func<T>? Of<T>(Func<T> work) =>
        Tool is null ? null : Bind(work, Path.GetDirectoryName(Path.GetFullPath(Tool))!);

    /// <summary>The same, bound to a new copy of this build's core.</summary>
    public static Func<T> Afresh<T>(Func<T> work) => Bind(work, AppContext.BaseDirectory);

    private static Func<T> Bind<T>(Func<T> work, string folder)
    {
        var benchmarks = new WithCoreOf(folder).LoadFromAssemblyPath(typeof(Baseline).Assembly.Location);
        var method = benchmarks.GetType(work.Method.DeclaringType!.FullName!)!.GetMethod(work.Method.Name)!;
        return method.CreateDelegate<Func<T>>();
    }

    private sealed class WithCoreOf(string folder) : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName name) =>
            name.Name == "AuctionEngine" ? LoadFromAssemblyPath(Path.Combine(folder, "AuctionEngine.dll")) : null;
    }
}
