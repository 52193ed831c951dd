using System.Security.Cryptography;
using System.Text.RegularExpressions;

namespace Argus.Head.Operations.Eyes;

/// <param name="Architecture">As dpkg names it.</param>
internal sealed record EyePackage(string FileName, string Architecture, string Sha256);

/// <param name="WhyNone">A sentence, if there is no package.</param>
internal sealed record EyeOffer(IReadOnlyList<EyePackage> Packages, string? WhyNone);

/// <summary>The Eye's .deb files that this Head has for new hosts.</summary>
internal sealed partial class EyePackages(RunningConfig config)
{
    private string? Configured => config.Get<EyesSettings>().PackageFolder;

    private string Folder => Configured ?? Path.Join(AppContext.BaseDirectory, "eyes");

    /// <summary>The latest version for each architecture.</summary>
    public EyeOffer Read()
    {
        try
        {
            List<EyePackage> packages =
            [
                .. from path in Directory.Exists(Folder) ? Directory.GetFiles(Folder) : []
                   let name = FileName().Match(Path.GetFileName(path))
                   where name.Success
                   group name by name.Groups["architecture"].Value into versions
                   orderby versions.Key
                   let latest = versions.MaxBy(name => name.Groups["version"].Value, NaturalOrder.Instance)!.Value
                   select new EyePackage(latest, versions.Key, HashOf(Path.Join(Folder, latest))),
            ];
            return new(packages, packages.Count > 0 ? null
                : Configured is null ? "This Head has no Eye to hand out, since it was not installed from its .deb file."
                : $"This Head has no Eye to hand out, since {Folder} has no file such as argus-eye_1.0.0_amd64.deb.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return new([], $"This Head cannot read the Eye's packages: {error.Message}");
        }
    }

    /// <exception cref="RequestException">There is no such package.</exception>
    public string PathOf(string fileName) =>
        FileName().IsMatch(fileName) && Path.Join(Folder, fileName) is var path && File.Exists(path)
            ? path
            : throw RequestException.NotFound($"This Head has no package named '{fileName.Shortened(100).OneLine()}'.");

    private static string HashOf(string path)
    {
        using var file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    // Nothing in such a name needs quoting in a shell or a URL.
    [GeneratedRegex(@"\Aargus-eye_(?<version>[0-9][0-9A-Za-z.+~-]*)_(?<architecture>[a-z0-9]+)\.deb\z")]
    private static partial Regex FileName();
}
