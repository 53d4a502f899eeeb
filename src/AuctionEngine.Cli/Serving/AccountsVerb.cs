using System.CommandLine;
using AuctionEngine.Server.Access;

namespace AuctionEngine.Cli;

internal sealed class AccountsVerb(Terminal terminal)
{
    private const string Example = "accounts add FIRM --role member --accounts accounts.json";

    private readonly Argument<string> name = new("NAME") { Description = "What the account is called in the journal and the desk's log" };
    private readonly Option<string[]> roles = new("--role")
    {
        HelpName = "member|desk|market_data|drop_copy",
        Description = "What it may do; repeat it for several",
        Required = true,
    };
    private readonly Option<string?> member = new("--member")
    {
        HelpName = "M",
        Description = "The member whose orders it enters or sees, if that is not its name",
    };
    private readonly Option<string> file = new("--accounts", "--file") { HelpName = "FILE", Description = "The file, which is made if need be", DefaultValueFactory = _ => "accounts.json" };
    private readonly OrderLimitFlags limits = new();

    public static Verb Create(Terminal terminal)
    {
        var accounts = new AccountsVerb(terminal);
        var add = new Verb("add", "Add an account, and print its token. The file keeps only a hash, so the token cannot be shown again.", Example)
        {
            accounts.name, accounts.roles, accounts.member, accounts.file,
        };
        accounts.limits.AddTo(add);
        add.SetAction(accounts.Add);
        return new Verb("accounts", "Manage the file that serve --accounts reads.", Example) { add };
    }

    private static Role ParseRole(string text)
    {
        var word = SharedOptions.OneOf(text.Trim().Replace('-', '_'), [.. Account.AllRoles.Select(role => role.Word())]);
        return Account.AllRoles.First(role => role.Word() == word);
    }

    private void Add(ParseResult parsed)
    {
        var (accountName, path) = (parsed.GetRequiredValue(name), parsed.GetRequiredValue(file));
        try
        {
            var granted = parsed.GetRequiredValue(roles).SelectMany(list => list.Split(',')).Aggregate(Role.None, (all, word) => all | ParseRole(word));
            var account = new Account(accountName, parsed.GetValue(member) ?? accountName, granted)
            {
                OrderLimits = limits.Read(parsed),
            };
            var credentials = AccountsFile.Add(path, account);

            // The token is alone on standard output, for a script to take.
            terminal.Out.WriteLine(credentials.Token);
            terminal.Error.WriteLine($"Added {accountName}; a server reads the file when it starts. Its password for SOUP and PITCH is {credentials.FeedPassword}.");
        }
        catch (FormatException exception)
        {
            throw new UsageException(exception.Message, exception);
        }
        catch (DirectoryNotFoundException exception)
        {
            throw new UsageException($"There is no folder for '{path}'.", exception);
        }
    }
}
