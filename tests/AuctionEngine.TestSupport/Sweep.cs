using System.Globalization;

namespace AuctionEngine.TestSupport;

/// <summary>Randomized tests take a quick sample. An environment variable turns each up, or starts it elsewhere.</summary>
public static class Sweep
{
    public static int Setting(string variable, int otherwise) =>
        Environment.GetEnvironmentVariable(variable) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : otherwise;
}
