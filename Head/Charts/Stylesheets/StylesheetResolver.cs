using System.Xml;
using Argus.Head.Platform.Bundled;

namespace Argus.Head.Charts.Stylesheets;

/// <summary>
/// Finds what a stylesheet imports: a file in the configuration's folder, or else the built-in one of that name. Under
/// <c>builtin/</c> it is always the built-in one. Nothing else can be reached.
/// </summary>
internal sealed class StylesheetResolver(string folder) : XmlResolver
{
    public const string BuiltInFolder = "builtin/";

    /// <summary>Every file that was looked for, as it was then.</summary>
    public Dictionary<string, FileStamp> Files { get; } = [];

    public Uri UriOf(string name) =>
        new UriBuilder(Uri.UriSchemeFile, "") { Path = Path.Combine(folder, name).Replace("%", "%25") }.Uri;

    public override object GetEntity(Uri absoluteUri, string? role, Type? ofObjectToReturn) => Open(absoluteUri);

    public XmlReader Open(Uri uri)
    {
        var name = uri is { IsFile: true, Host: "" } ? Path.GetRelativePath(folder, uri.LocalPath).Replace('\\', '/') : null;
        if (name is null || name.StartsWith("../", StringComparison.Ordinal) || Path.IsPathRooted(name))
        {
            throw new IOException($"{uri} is outside the configuration's folder");
        }

        var text = name.StartsWith(BuiltInFolder, StringComparison.Ordinal)
            ? BuiltIn(name[BuiltInFolder.Length..])
            : UsersOwn(uri.LocalPath) ?? BuiltIn(name);
        return XmlReader.Create(
            new StringReader(text ?? throw new IOException($"there is no stylesheet {name}")), SavedXml.ReaderSettings(),
            uri.AbsoluteUri);
    }

    private static string? BuiltIn(string name) => BundledFiles.ReadText("transforms/" + name);

    private string? UsersOwn(string path)
    {
        Files[path] = FileStamp.Of(path);
        return File.Exists(path) ? SavedXml.Decode(File.ReadAllBytes(path)).Text : null;
    }
}
