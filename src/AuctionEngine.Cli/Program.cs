namespace AuctionEngine.Cli;

internal static class Program
{
    private static int Main(string[] args)
    {
        if (args is ["run" or "explain" or "audit", ..])
        {
            WarmUp.Start();
        }

        return Tool.Run(args, Terminal.OfProcess());
    }
}
