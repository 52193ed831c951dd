namespace Argus.Eye.Probes.Adapters.Munin;

/// <summary>Where one line's plug-in keeps its state: a lasting folder if the Eye has one, or else a temporary one.</summary>
internal sealed class MuninFolder(string? lasting) : IDisposable
{
    private DirectoryInfo? _temporary;

    public string Prepare(string probe, Remarks remarks)
    {
        try
        {
            if (lasting is not null)
            {
                var path = Path.Join(lasting, probe);
                return (OperatingSystem.IsWindows()
                    ? Directory.CreateDirectory(path)
                    : Directory.CreateDirectory(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute)).FullName;
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            remarks.Add($"The plug-in's state is lost when the Eye ends; set XDG_STATE_HOME to a writable folder. {e.Message}");
        }

        if (!Directory.Exists(_temporary?.FullName))
        {
            _temporary = Directory.CreateTempSubdirectory("argus-munin-");
        }

        return _temporary.FullName;
    }

    public void Dispose()
    {
        if (Directory.Exists(_temporary?.FullName))
        {
            _temporary.Delete(recursive: true);
        }
    }
}
