namespace Argus.EndToEnd.Tests;

/// <summary>A Wine prefix with a server of its own. It is made once, by the first test that needs it.</summary>
public sealed class WineMachine : IAsyncDisposable
{
    private const string Loader = "/usr/lib/wine/wine64";
    private const string Server = "/usr/lib/wine/wineserver";

    private readonly TempFolder _folder = new();
    private readonly List<ChildProcess> _lasting = [];

    private Task? _booted;

    public static string? Eye => Environment.GetEnvironmentVariable("ARGUS_TEST_WINDOWS_EYE");

    private Dictionary<string, string?> Variables => new()
    {
        ["WINEPREFIX"] = _folder.Path,
        ["HOME"] = _folder.Path,
        ["LC_ALL"] = "C.UTF-8",
        ["DISPLAY"] = null,
        ["XDG_STATE_HOME"] = null,
        ["WINEDLLOVERRIDES"] = "winemenubuilder.exe=",

        // Wine's powershell.exe only prints its arguments, on this channel.
        ["WINEDEBUG"] = "-all,fixme+powershell",
    };

    public Task ReadyAsync()
    {
        Prerequisite.Require(File.Exists(Loader), "Wine is missing: install Debian's wine and wine64");
        Prerequisite.Require(
            File.Exists(Eye),
            "the Eye for Windows is missing: run dotnet publish Eye -r win-x64 --self-contained, "
            + "and set ARGUS_TEST_WINDOWS_EYE to its argus-eye.exe");
        return _booted ??= CreateAsync();
    }

    public string PathOf(string pathOnC) => _folder.PathOf($"drive_c/{pathOnC}");

    public void Write(string pathOnC, string text) =>
        _folder.Write($"drive_c/{pathOnC}", System.Text.Encoding.Latin1.GetBytes(text.ReplaceLineEndings("\r\n") + "\r\n"));

    public Task<ProcessResult> RunEyeAsync(params string[] words) =>
        ChildProcess.RunAsync(Loader, [Eye!, .. words], "", Variables);

    public async Task RebootAsync()
    {
        await HaltAsync();
        await BootAsync(Variables);
    }

    public async ValueTask DisposeAsync()
    {
        await (_booted is null ? Task.CompletedTask : HaltAsync());
        _folder.Dispose();
    }

    private async Task CreateAsync()
    {
        // A new prefix would look for Mono and Gecko to install. Services inherit this, and .NET needs mscoree.
        await BootAsync(new(Variables) { ["WINEDLLOVERRIDES"] = "winemenubuilder.exe,mscoree,mshtml=" });
        await RebootAsync();
    }

    // The server and the services keep the output of these two open, so only their exits can be waited for.
    private async Task BootAsync(Dictionary<string, string?> variables)
    {
        foreach (var (program, argument) in new[] { (Server, "-p"), (Loader, "wineboot") })
        {
            var started = new ChildProcess(program, [argument], variables);
            _lasting.Add(started);
            await Eventually.True(() => started.HasExited, "Wine to boot");
        }
    }

    private async Task HaltAsync()
    {
        await ChildProcess.RunAsync(Server, ["-k"], "", Variables);
        await ChildProcess.RunAsync(Server, ["-w"], "", Variables);
        _lasting.ForEach(process => process.Dispose());
        _lasting.Clear();
    }
}
