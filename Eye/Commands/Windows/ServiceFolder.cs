using System.Runtime.Versioning;
using System.Security.AccessControl;

namespace Argus.Eye.Commands.Windows;

/// <summary>The service's files. They are not in ProgramData, where any user could have made the folder first.</summary>
[SupportedOSPlatform("windows")]
internal static class ServiceFolder
{
    private const string ProgramName = "argus-eye.exe";

    public static string Root => Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.ProgramFiles), "Argus Eye");

    public static string Program => Path.Join(Root, ProgramName);

    public static string Settings => Path.Join(Root, "settings");

    public static string Token => Path.Join(Settings, "token");

    public static string State => Path.Join(Root, "state");

    public static string LogFile => Path.Join(State, "argus-eye.log");

    /// <param name="token">Null to keep the one that is there, if any.</param>
    /// <param name="spool">A folder of the user's choice.</param>
    public static void Prepare(string? token, string? spool)
    {
        Directory.CreateDirectory(Root);
        FolderAccess.CreateClosed(Settings, FileSystemRights.ReadAndExecute);
        FolderAccess.CreateClosed(State, FileSystemRights.Modify);
        if (spool is not null && !Directory.Exists(spool))
        {
            FolderAccess.CreateClosed(spool, FileSystemRights.Modify);
        }

        if (token is not null)
        {
            AtomicFile.Write(Token, Encoding.UTF8.GetBytes(token));
        }

        CopyProgram();
    }

    public static void DeleteToken()
    {
        if (File.Exists(Token))
        {
            File.Delete(Token);
        }
    }

    // Where it was downloaded to, a user might replace it, or the service might not be let in.
    private static void CopyProgram()
    {
        var source = Path.TrimEndingDirectorySeparator(AppContext.BaseDirectory);
        if (!File.Exists(Path.Join(source, "argus-eye.dll")))
        {
            Copy(Environment.ProcessPath!, Program);
            return;
        }

        foreach (var name in Directory.GetFiles(source).Select(file => Path.GetFileName(file)))
        {
            if (Path.GetExtension(name) == ".dll"
                || name is ProgramName or "argus-eye.deps.json" or "argus-eye.runtimeconfig.json")
            {
                Copy(Path.Join(source, name), Path.Join(Root, name));
            }
        }
    }

    private static void Copy(string from, string to)
    {
        for (var triesLeft = 100; !from.Equals(to, StringComparison.OrdinalIgnoreCase); triesLeft--)
        {
            try
            {
                File.Copy(from, to, overwrite: true);
                return;
            }
            catch (IOException) when (triesLeft > 0)
            {
                // A service's process lasts a moment longer than the service.
                Thread.Sleep(100);
            }
        }
    }
}
