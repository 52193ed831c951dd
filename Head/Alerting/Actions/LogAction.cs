using System.Text.RegularExpressions;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Actions;

/// <summary>Writes a line to logs/ID.log in the data folder, and to the Head's log under that id.</summary>
internal sealed partial class LogAction(string id) : ITriggerAction
{
    public const int MaxFileBytes = 10 << 20;

    // Several actions may share an id, and .NET's appends are not atomic.
    private static readonly Lock Appending = new();

    public static LogAction? Read(ConfigElement? parameters) => parameters?.Child("log-id") switch
    {
        null => new("triggers"),
        var id when FileName().IsMatch(id.Text) => new(id.Text),
        var id =>
            id.Expected<LogAction>("up to 100 letters, digits, dots, hyphens and underscores, the first a letter or a digit"),
    };

    public Task RunAsync(ActionContext context, CancellationToken cancellation)
    {
        var notice = context.Notice;
        var line = notice.Description.Length > 0 ? $"{notice.Headline()} ({notice.Description})" : notice.Headline();
        Append(Path.Combine(context.DataFolder, "logs"), $"{Instants.Iso(notice.Time)} {line}\n");
        context.Loggers.CreateLogger(id)
            .Log(notice.Kind == NoticeKind.Cleared ? LogLevel.Information : LogLevel.Warning, 4001, "{Notice}", line);
        return Task.CompletedTask;
    }

    [GeneratedRegex(@"\A[\p{L}\p{Nd}][\p{L}\p{Nd}._-]{0,99}\z")]
    private static partial Regex FileName();

    private void Append(string folder, string line)
    {
        lock (Appending)
        {
            Directory.CreateDirectory(folder);
            var file = Path.Combine(folder, id + ".log");
            if (new FileInfo(file) is { Exists: true, Length: >= MaxFileBytes })
            {
                File.Move(file, file + ".1", overwrite: true);
            }

            File.AppendAllText(file, line);
        }
    }
}
