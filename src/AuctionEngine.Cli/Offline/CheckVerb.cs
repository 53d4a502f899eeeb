using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

internal static class CheckVerb
{
    public static Verb Create(Terminal terminal)
    {
        var files = SharedOptions.Files("Scenarios, or plain lists of orders");
        var date = SharedOptions.Date();
        var verb = new Verb("check", "List every malformed row of a file, and run nothing.", "check day.csv") { files, date };
        verb.SetAction(parsed => parsed.GetRequiredValue(files).Max(path => Check(terminal, path, parsed.GetValue(date))));
        return verb;
    }

    private static int Check(Terminal terminal, string path, DateOnly? date)
    {
        var (stream, name) = terminal.Open(path);
        using (stream)
        {
            var malformed = 0L;
            var sound = FileCheck.Run(stream, name, date, terminal.Warn, problem =>
            {
                malformed++;
                terminal.Out.WriteLine(SafeText.ForTerminal(problem.Message));
            });
            if (malformed == 0)
            {
                terminal.Out.WriteLine($"{SafeText.ForTerminal(name)}: all is well in {TextTable.Count(sound, "row")}.");
                return ExitCode.Success;
            }

            terminal.Out.Flush();
            terminal.Complain($"{name} has {TextTable.Count(malformed, "malformed row")}.");
            return ExitCode.BadInput;
        }
    }
}
