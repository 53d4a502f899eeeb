namespace AuctionEngine.Cli;

internal static class Program
{
    private static int Main(string[] args)
    {
        if (args is ["run" or "explain" or "audit", ..])
        {
            WarmUp.Start(writesJsonl: args.Contains("jsonl"));
        }

        return Tool.Run(args, Terminal.OfProcess());
    }
}
