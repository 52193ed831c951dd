namespace Argus.Head.Platform.Storage;

/// <summary>Where a Head keeps everything that it writes.</summary>
internal sealed record DataFolder(string Path)
{
    /// <summary>Begins the name of a folder that holds what a restore has replaced.</summary>
    public const string ReplacedPrefix = "replaced-";

    public static DataFolder Default => new(System.IO.Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "argus"));

    public string DatabaseFile => PathOf("argus.db");

    public string ConfigFile => PathOf("argus-config.xml");

    public string PathOf(string name) => System.IO.Path.Combine(Path, name);

    public void Create()
    {
        if (OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(Path);
        }
        else
        {
            Directory.CreateDirectory(Path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }
    }
}
