namespace Argus.Eye.Probes.Updates;

/// <summary>The files that show that a machine needs a reboot.</summary>
internal static partial class RebootSigns
{
    /// <summary>Why one is needed, or null.</summary>
    public static string? Find(SystemRoot system)
    {
        if (system.Exists("run/reboot-required"))
        {
            var packages = string.Join(", ", system.ReadLines("run/reboot-required.pkgs").Distinct());
            return packages.Length > 0 ? $"updated since the boot: {packages}" : "an update has asked for one";
        }

        // A container runs on its host's kernel, whichever it has installed.
        if (system.ReadIfPresent("proc/sys/kernel/osrelease")?.Trim() is not { } running || Container.IsInside(system))
        {
            return null;
        }

        var newest = running;
        foreach (var file in system.Names("boot"))
        {
            newest = file.Split('-', 2) is ["vmlinuz" or "vmlinux", var release] && IsNewer(release, newest) ? release : newest;
        }

        return newest != running ? $"the kernel {newest} is installed, but {running} is running"
            : IsReinstalled(system, running) ? $"the kernel {running} was updated since the boot"
            : null;
    }

    // Kernels of another flavour, such as cloud-amd64 beside amd64, are not the ones that this machine boots.
    private static bool IsNewer(string release, string than)
    {
        var (one, other) = (Release().Match(release), Release().Match(than));
        if (!one.Success || !other.Success || one.Groups["flavour"].Value != other.Groups["flavour"].Value)
        {
            return false;
        }

        return string.CompareOrdinal(Sortable(one), Sortable(other)) > 0;

        static string Sortable(Match release) =>
            string.Concat(Digits().Matches(release.Groups["version"].Value).Select(part => part.Value.PadLeft(12, '0')));
    }

    // Debian may update a kernel without changing its name.
    private static bool IsReinstalled(SystemRoot system, string running) =>
        system.ReadTable("proc/stat").TryGetValue("btime", out var boot)
        && File.GetLastWriteTimeUtc(system.PathOf($"var/lib/dpkg/info/linux-image-{running}.list"))
            > DateTime.UnixEpoch.AddSeconds(boot);

    [GeneratedRegex(@"\A(?<version>[0-9][^-]*(?:-[0-9][^-]*)*)(?<flavour>.*)")]
    private static partial Regex Release();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
