using System.CommandLine;
using System.ComponentModel;
using System.Runtime.Versioning;
using Argus.Eye.Probes;

namespace Argus.Eye.Commands.Windows;

/// <summary><c>argus-eye service</c>: the Eye as a Windows service.</summary>
[SupportedOSPlatform("windows")]
internal sealed class ServiceCommand(ProbeContext machine, Stream output, Diagnostics diagnostics)
{
    private const int AccessDenied = 5;

    private readonly InstallOptions _options = new();
    private readonly Argument<string[]> _words = new("OPTION");

    public Command Define()
    {
        var install = Action("install", "Install and start the service, or change its options and program.", Install);
        _options.All.ForEach(install.Options.Add);
        var run = new Command("run", "What Windows runs.") { Arguments = { _words }, Hidden = true };
        run.SetAction(RunAsync);
        return new("service", "Run as a Windows service. Needs an administrator.")
        {
            install,
            Action("uninstall", "Stop and remove the service, and delete its token.", _ => Uninstall()),
            Action("start", "Start the service.", _ => Start()),
            Action("stop", "Stop the service until the next boot.", _ => Stop()),
            run,
        };
    }

    private static string Start()
    {
        var logged = ServiceLog.LastLines(ServiceFolder.LogFile);
        using var service = InstalledService.Open();
        if (service.Start())
        {
            return $"The service runs. Its warnings go to the Application log, and to {ServiceFolder.LogFile}.";
        }

        var since = ServiceLog.LastLines(ServiceFolder.LogFile).Except(logged);
        throw new CommandException($"the service did not start, or has ended at once\n{string.Join('\n', since)}");
    }

    private static string Stop()
    {
        using var service = InstalledService.Open();
        service.Stop();
        return "The service has stopped.";
    }

    private static string Uninstall()
    {
        using var service = InstalledService.Open();
        service.Stop();
        service.Delete();
        ApplicationLog.Unregister();
        ServiceFolder.DeleteToken();
        return $"The service and its token are removed. The program and its state are still in {ServiceFolder.Root}.";
    }

    private string Install(ParseResult parsed)
    {
        var plan = _options.Check(parsed, machine, diagnostics.Write);
        if (plan.ProbesFile is { } probes && FolderAccess.IsOpenToUsers(probes))
        {
            diagnostics.Write(
                $"any user can change {probes}, and so run programs as the service; keep it in {ServiceFolder.Settings}");
        }

        if (plan.Spool is { } spool && Directory.Exists(spool) && FolderAccess.IsOpenToUsers(spool))
        {
            throw CommandException.Misuse($"any user can put reports into {spool}; give --spool a folder that is new");
        }

        using (var former = InstalledService.Find())
        {
            former?.Stop();
        }

        ServiceFolder.Prepare(plan.Token, plan.Spool);
        ApplicationLog.Register();
        var token = File.Exists(ServiceFolder.Token) ? ServiceFolder.Token : null;
        InstalledService.Register(plan.CommandLine(ServiceFolder.Program, token));
        var kept = plan.Token is null && token is not null ? ", with the token that it had" : "";
        Say($"The service {InstalledService.Name} is installed in {ServiceFolder.Root}{kept}.");
        return Start();
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken stopping)
    {
        using var log = new ServiceLog(ServiceFolder.LogFile, machine.Time, ApplicationLog.Warn);
        var warnings = new Diagnostics(log);
        Environment.SetEnvironmentVariable("XDG_STATE_HOME", ServiceFolder.State);
        return await ServiceHost.RunAsync(
            token => new EyeCommandLine(machine, Stream.Null, warnings).RunAsync(parsed.GetValue(_words) ?? [], token),
            warnings.Write, stopping);
    }

    private Command Action(string name, string description, Func<ParseResult, string> work)
    {
        var command = new Command(name, description);
        command.SetAction(parsed =>
        {
            try
            {
                Say(work(parsed));
            }
            catch (Exception e) when (e is Win32Exception or IOException or UnauthorizedAccessException)
            {
                var hint = e is Win32Exception { NativeErrorCode: AccessDenied } or UnauthorizedAccessException
                    ? "\nuse a prompt that was started with Run as administrator"
                    : "";
                throw new CommandException($"cannot {name} the service: {e.Message}{hint}");
            }
        });
        return command;
    }

    private void Say(string line) => output.Write(Encoding.UTF8.GetBytes(line + Environment.NewLine));
}
