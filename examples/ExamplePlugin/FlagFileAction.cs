using System.Xml;
using Argus.Head.Triggers;

namespace Example;

/// <summary>Keeps one file for each firing alert, for other programs to look at.</summary>
public sealed class FlagFileAction(XmlElement parameters) : ITriggerAction
{
    private readonly string _folder = parameters["folder"]?.InnerText.Trim()
        ?? throw new ArgumentException("<folder> is missing");

    public async Task RunAsync(ActionContext context, CancellationToken cancellation)
    {
        var notice = context.Notice;
        var folder = Directory.CreateDirectory(Path.Combine(context.DataFolder, _folder));
        var file = Path.Combine(folder.FullName, $"{notice.AlertId}.txt");
        if (notice.Kind == NoticeKind.Raised)
        {
            await File.WriteAllTextAsync(file, $"{notice.Host}: {notice.Info}\n", cancellation);
        }
        else if (notice.Kind == NoticeKind.Cleared)
        {
            File.Delete(file);
        }
    }
}
