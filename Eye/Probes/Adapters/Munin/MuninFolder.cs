namespace Argus.Eye.Probes.Adapters.Munin;

/// <summary>Where one line's plug-in keeps its state: a lasting folder if the Eye has one, or else a temporary one.</summary>
internal sealed class MuninFolder(string? lasting, string linkKey) : IDisposable
{
    private DirectoryInfo? _temporary;

    public string Prepare(string probe, ProbeNotes notes)
    {
        try
        {
            if (lasting is not null)
            {
                var path = Path.Join(lasting, probe);
                return (OperatingSystem.IsWindows()
                    ? Directory.CreateDirectory(path)
                    : Directory.CreateDirectory(
                        path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute)).FullName;
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            notes.Add($"The plug-in's state is lost when the Eye ends; set XDG_STATE_HOME to a writable folder. {e.Message}");
        }

        return Temporary();
    }

    /// <summary>Plug-ins search their whole path for their argument, so a link's path must not contain the line's name.</summary>
    public string PrepareLinks()
    {
        try
        {
            return Directory.CreateDirectory(Path.Join(Temporary(), "links")).FullName;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException && lasting is not null)
        {
            // A container may have no temporary folder that can be written.
            return Directory.CreateDirectory(Path.Join(lasting, "links", linkKey)).FullName;
        }
    }

    public void Dispose()
    {
        if (Directory.Exists(_temporary?.FullName))
        {
            _temporary.Delete(recursive: true);
        }
    }

    private string Temporary()
    {
        if (!Directory.Exists(_temporary?.FullName))
        {
            _temporary = Directory.CreateTempSubdirectory("argus-munin-");
        }

        return _temporary.FullName;
    }
}
