namespace Argus.Head.Operations.Backups;

/// <param name="Files">The SHA-256 of every other entry of the archive.</param>
/// <param name="Lacks">What had to be left out, and why.</param>
internal sealed record BackupManifest(int Format, Dictionary<string, string> Files, IReadOnlyList<string>? Lacks = null)
{
    public const int CurrentFormat = 1;
    public const string Entry = "manifest.json";
    public const string DataPrefix = "data/";
    public const string ConfigPrefix = "config/";
    public const string DatabaseEntry = DataPrefix + "argus.db";
    public const string ConfigEntry = ConfigPrefix + "argus-config.xml";
}
