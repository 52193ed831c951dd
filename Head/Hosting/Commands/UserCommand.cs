using System.CommandLine;

namespace Argus.Head.Hosting.Commands;

internal sealed class UserCommand : Command
{
    private const string Summary = """
        Manages the people who sign in. A password is asked for, or read as a line from standard input.

        Examples:
          argus-head user add admin --role admin
          argus-head user password admin < password.txt
        """;

    private readonly Argument<string> _name = new("NAME") { Description = "The name to sign in with" };
    private readonly Option<string> _role = AccountCommand.RoleOption(AccountRules.UserRoles);

    public UserCommand()
        : base("user", Summary)
    {
        Add(new AccountCommand("add", "Adds a user", createsData: true) { _name, _role }
            .Runs((parsed, stores) => stores.Users.AddAsync(
                Actor.CommandLine, AccountRules.Name(parsed.GetValue(_name)),
                AccountRules.RoleOf(parsed.GetValue(_role), AccountRules.UserRoles), Password(parsed))));
        Add(new AccountCommand("list", "Prints each user's name, role and time of making, separated by tabs").Runs(ListAsync));
        Add(new AccountCommand("remove", "Removes a user and ends their sessions") { _name }
            .Runs((parsed, stores) =>
                stores.Users.RemoveAsync(Actor.CommandLine, parsed.GetRequiredValue(_name), evenLastAdmin: true)));
        Add(new AccountCommand("password", "Sets a user's password and ends their sessions") { _name }
            .Runs((parsed, stores) =>
                stores.Users.SetPasswordAsync(Actor.CommandLine, parsed.GetRequiredValue(_name), Password(parsed))));
    }

    private static string? Password(ParseResult parsed) => PasswordPrompt.Read(parsed.InvocationConfiguration.Error);

    private static async Task ListAsync(ParseResult parsed, AccountCommand.Stores stores)
    {
        foreach (var user in stores.Users.List())
        {
            await parsed.InvocationConfiguration.Output.WriteLineAsync(
                $"{user.Name}\t{user.Role.Word()}\t{Instants.Iso(user.Created)}");
        }
    }
}
