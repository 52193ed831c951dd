using Argus.Eye.Lines;

namespace Argus.Eye.Jobs;

/// <summary>Chooses where a job keeps its last result and its spool.</summary>
internal static class JobFolder
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    /// <summary>The first place that can be written; null if there is none.</summary>
    /// <param name="identity">Tells the job from the user's others.</param>
    public static string? Choose(string? spool, string identity, Action<string> warn)
    {
        var name = $"job-{StableHash.Wide($"{Environment.UserName} {identity}"):x16}";
        string? cause = null;
        if (spool is not null)
        {
            if (Try(() => spool) is { } chosen)
            {
                return chosen;
            }

            warn($"cannot use the spool {spool}: {cause}");
        }

        // Many users that run cron jobs, such as www-data, have no home to write in.
        return Try(() => StateFolder.OfUser() is { } user ? Path.Join(user, "jobs") : null) ?? Try(Temporary);

        string? Try(Func<string?> parent)
        {
            try
            {
                if (parent() is not { } place)
                {
                    return null;
                }

                var folder = Create(Path.GetFullPath(Path.Join(place, name)));
                File.Create(Path.Join(folder, $"{Guid.NewGuid():N}"), 1, FileOptions.DeleteOnClose).Dispose();
                return folder;
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
            {
                cause = e.Message;
                return null;
            }
        }
    }

    private static string Create(string folder) =>
        (OperatingSystem.IsWindows() ? Directory.CreateDirectory(folder) : Directory.CreateDirectory(folder, OwnerOnly)).FullName;

    // Anyone can make a folder of this name first.
    private static string? Temporary() => OperatingSystem.IsLinux()
        && Create(Path.Join(Path.GetTempPath(), $"argus-eye-{Libc.UserId()}")) is var folder
        && FileStatus.Of(folder, followsLink: false) is { IsFolder: true } status
        && status.Owner == Libc.UserId() && (status.Mode & 0x1FF) == (int)OwnerOnly
            ? folder
            : null;
}
