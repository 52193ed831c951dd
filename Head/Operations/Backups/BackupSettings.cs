namespace Argus.Head.Operations.Backups;

/// <summary>The <c>backup</c> section. Without a <paramref name="Folder"/> nothing is scheduled.</summary>
internal sealed record BackupSettings(string? Folder, TimeSpan Every, int Keep)
{
    public static BackupSettings Read(ConfigElement root)
    {
        var backup = root.Child("backup");
        var element = backup?.Child("every");
        var every = element?.AsDuration();
        if (every < TimeSpan.FromMinutes(1))
        {
            every = element!.Expected<TimeSpan?>("a minute or more");
        }

        return new(
            backup?.Required("path")?.AsPath(), every ?? TimeSpan.FromDays(1), backup?.Child("keep")?.AsInteger(1, 10_000) ?? 7);
    }
}
