using System.CommandLine;
using Argus.Head.Fleet.Selection;

namespace Argus.Head.Hosting.Commands;

internal sealed class TokenCommand : Command
{
    private const string Summary = """
        Manages the tokens of Eyes, scripts and feed readers. A running Head follows at once.

        Examples:
          argus-head token add web --role eye --hosts 'web*' > token
          argus-head token revoke web
        """;

    private readonly Argument<string> _name = new("NAME") { Description = "What the token is called in lists and the audit log" };
    private readonly Option<string> _role = AccountCommand.RoleOption(AccountRules.TokenRoles);

    private readonly Option<string[]> _hosts = new("--hosts")
    {
        Description = "Limit it to these host names: * and ? are wildcards, ! leaves out, commas separate; all is no limit",
        HelpName = "GLOB",
    };

    public TokenCommand()
        : base("token", Summary)
    {
        Add(new AccountCommand("add", "Makes a token and prints it, this once", createsData: true) { _name, _role, _hosts }
            .Runs(AddAsync));
        Add(new AccountCommand("list", "Prints each token's name, role, hosts and time of making, separated by tabs")
            .Runs(ListAsync));
        Add(new AccountCommand("revoke", "Ends a token") { _name }
            .Runs((parsed, stores) => stores.Tokens.RevokeAsync(Actor.CommandLine, parsed.GetRequiredValue(_name))));
    }

    private static async Task ListAsync(ParseResult parsed, AccountCommand.Stores stores)
    {
        foreach (var token in stores.Tokens.List())
        {
            await parsed.InvocationConfiguration.Output.WriteLineAsync(
                $"{token.Name}\t{token.Role.Word()}\t{token.Hosts ?? "*"}\t{Instants.Iso(token.Created)}");
        }
    }

    private async Task AddAsync(ParseResult parsed, AccountCommand.Stores stores)
    {
        var role = AccountRules.RoleOf(parsed.GetValue(_role), AccountRules.TokenRoles);
        var hosts = parsed.GetValue(_hosts) is [_, ..] globs ? string.Join(',', globs) : null;
        parsed.InvocationConfiguration.Output.WriteLine(
            await stores.Tokens.AddAsync(Actor.CommandLine, parsed.GetValue(_name), role, hosts));
        foreach (var mistake in HostSelector.Parse(HostFilter.Parse(hosts).Globs ?? "")?.Mistakes() ?? [])
        {
            await parsed.InvocationConfiguration.Error.WriteLineAsync($"Warning: {mistake}.");
        }
    }
}
