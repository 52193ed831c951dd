namespace Argus.Eye.Commands.Windows;

/// <summary>Standard error for a service, which has none: a dated file of limited size, and the system's log.</summary>
internal sealed class ServiceLog(string path, TimeProvider time, Action<string> toSystem) : TextWriter
{
    public const int MaxBytes = 1 << 20;

    private readonly Lock _writing = new();

    public override Encoding Encoding => Encoding.UTF8;

    /// <summary>None if the file cannot be read.</summary>
    public static string[] LastLines(string path)
    {
        try
        {
            using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
            return [.. reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).TakeLast(20)];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    public override void WriteLine(string? value)
    {
        toSystem(value ?? "");
        lock (_writing)
        {
            try
            {
                if (new FileInfo(path) is { Exists: true, Length: >= MaxBytes })
                {
                    File.Move(path, $"{path}.1", overwrite: true);
                }

                File.AppendAllText(path, $"{time.GetUtcNow():yyyy-MM-ddTHH:mm:ss}Z {value}{NewLine}");
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                // The system's log has the line.
            }
        }
    }
}
