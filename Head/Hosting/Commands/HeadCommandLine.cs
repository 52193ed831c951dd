using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Argus.Head.Hosting.Commands;

internal static class HeadCommandLine
{
    private const int Failure = 1;
    private const int Misuse = 2;

    public static async Task<int> RunAsync(string[] arguments, TextWriter output, TextWriter errors)
    {
        var root = new ServeCommand
        {
            new CheckCommand(),
            new BackupCommand(),
            new RestoreCommand(),
            new VerifyCommand(),
            new ImportCommand(),
            new TokenCommand(),
            new UserCommand(),
            new HelpOption(),
            new VersionOption(),
        };
        var parsed = root.Parse(arguments, new() { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            foreach (var error in parsed.Errors)
            {
                errors.WriteLine($"argus-head: {error.Message}");
            }

            errors.WriteLine("See argus-head --help.");
            return Misuse;
        }

        try
        {
            // The web host handles SIGTERM itself, and takes the time that its last commit needs.
            return await parsed.InvokeAsync(new()
            {
                Output = output,
                Error = errors,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });
        }
        catch (CommandException error)
        {
            errors.WriteLine($"argus-head: {error.Message}");
            return Failure;
        }
    }
}
