namespace Argus.Head.Platform.Configuration;

internal static class ConfigSecrets
{
    /// <summary>The text itself, or what <c>file:PATH</c> or <c>env:NAME</c> holds. Null after an error.</summary>
    public static string? AsSecret(this ConfigElement element)
    {
        element.MarkSecret();

        // The whole parent must come from disk, since its other children say where the secret is sent.
        if (element.Text.Split(':', 2) is ["env" or "file", _]
            && !element.Parent.IsFromDisk($"its <{element.Name}> reads a file or a variable"))
        {
            return null;
        }

        try
        {
            var (secret, origin) = element.Text.Split(':', 2) switch
            {
                ["env", var name] =>
                    (Environment.GetEnvironmentVariable(name), $"the variable {name}, which is empty or not set"),
                ["file", var path] => (ReadFile(Path.GetFullPath(path, element.Folder)), $"the file {path}, which is empty"),
                _ => (element.Text, "nothing"),
            };
            if (!string.IsNullOrEmpty(secret))
            {
                return secret;
            }

            element.Error($"<{element.Name}> names {origin}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            element.Error($"<{element.Name}> names a file that cannot be read: {error.Message}");
        }

        return null;
    }

    private static string ReadFile(string path) => SavedText.Decode(File.ReadAllBytes(path)).Text.Trim();
}
