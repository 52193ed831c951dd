using System.CommandLine;
using Argus.Head.Operations.Backups;
using Argus.Head.Site.Auth;

namespace Argus.Head.Hosting.Commands;

/// <summary>A subcommand of token or user. It opens the database beside a running Head, which sees the change at once.</summary>
/// <param name="createsData">Whether a data folder that is not there yet is made, and not taken for a typing error.</param>
internal sealed class AccountCommand(string name, string description, bool createsData = false) : Command(name, description)
{
    public static Option<string> RoleOption(IReadOnlyList<Role> roles) =>
        new Option<string>("--role") { Description = "What it may do", Required = true }.AcceptOnlyFromAmong(
            [.. roles.Select(role => role.Word())]);

    public AccountCommand Runs(Func<ParseResult, Stores, Task> action)
    {
        var location = new LocationOptions(this);
        SetAction(async (parsed, _) =>
        {
            var data = location.Data(parsed);
            try
            {
                RestoreFolders.RefuseIfHalfDone(data);
                if (!createsData && !DatabaseFile.ExistsIn(data))
                {
                    throw CommandException.NoDatabase(data);
                }

                using var database = Database.Open(data);
                var audit = new AuditLog(database, TimeProvider.System);
                var users = new UserStore(database, new IdentityPasswordHasher(), audit, TimeProvider.System);
                await action(parsed, new(users, new(database, audit, TimeProvider.System)));
            }
            catch (RequestException error)
            {
                throw new CommandException(error.Message);
            }
            catch (Exception error) when (CommandException.From(error, data) is { } failure)
            {
                throw failure;
            }
        });
        return this;
    }

    internal sealed record Stores(UserStore Users, TokenStore Tokens);
}
