using System.Text.Json.Nodes;
using Argus.Eye.Shared.Processes;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Actions;

/// <summary>
/// Runs a program from commands/ for each notice. Reported text reaches it by environment and standard input, never as an
/// argument.
/// </summary>
internal sealed class CommandAction(string path, IReadOnlyList<string> arguments) : ITriggerAction
{
    private const int MaxVariableLength = 4000;
    private const UnixFileMode AnyExecute = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    // EX_DATAERR of sysexits.h.
    private const int RefusedStatus = 65;

    // The rest of the Head's environment may hold the secrets of other actions.
    private static readonly string[] Inherited = ["PATH", "HOME", "USER", "LANG", "LC_ALL", "TZ", "TMPDIR", "SystemRoot"];

    public static CommandAction? Read(ConfigElement parameters)
    {
        List<string> arguments = [.. parameters.Children("argument").Select(argument => argument.Text)];
        if (parameters.Required("program") is not { } program
            || !parameters.IsFromDisk("it runs a program on the Head's machine"))
        {
            return null;
        }

        var folder = Path.Combine(parameters.Folder, "commands");
        var path = Path.Combine(folder, program.Text);
        if (program.Text.AsSpan().ContainsAny('/', '\\', ':') || !File.Exists(path))
        {
            return program.Expected<CommandAction>($"the name of a file in {folder}");
        }

        return OperatingSystem.IsWindows() || (File.GetUnixFileMode(path) & AnyExecute) != 0
            ? new(path, arguments)
            : program.Expected<CommandAction>("executable; try chmod +x");
    }

    public async Task RunAsync(ActionContext context, CancellationToken cancellation)
    {
        var notice = NoticeJson.Of(context.Notice, context.HostLink);
        using var process = Subprocess.Start(
            path, arguments, context.DataFolder, variables => SetVariables(variables, notice), notice.ToJsonString() + "\n");
        var run = await process.FinishWithChildrenAsync(cancellation);
        if (run.ExitCode != 0)
        {
            var said = SavedText.Decode(run.Errors.Length > 0 ? run.Errors : run.Output).Text.Trim();
            var cause = $"{Path.GetFileName(path)} exited with status {run.ExitCode}{(said.Length > 0 ? ": " : "")}{said}";
            throw run.ExitCode == RefusedStatus ? new NoticeRefusedException(cause) : new IOException(cause);
        }
    }

    private static void SetVariables(IDictionary<string, string?> variables, JsonObject notice)
    {
        foreach (var name in variables.Keys.Except(Inherited, StringComparer.OrdinalIgnoreCase).ToList())
        {
            variables.Remove(name);
        }

        foreach (var (name, value) in notice)
        {
            variables[$"ARGUS_{name.ToUpperInvariant()}"] = (value?.ToString() ?? "").OneLine().Shortened(MaxVariableLength);
        }
    }
}
