namespace AuctionEngine.Cli;

internal static class Program
{
    private static int Main(string[] args) => Tool.Run(args, Terminal.OfProcess());
}
