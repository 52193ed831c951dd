namespace Argus.Eye.Shared;

/// <summary>Reads the whole of a file that the user named, which may be a pipe.</summary>
internal static class SmallFile
{
    private const int MaxBytes = 16 << 20;

    /// <exception cref="IOException">Names the file, its purpose and the cause.</exception>
    public static byte[] Read(string path, string purpose) => Read(path, purpose, out _);

    /// <param name="isPipe">Whether it cannot be read a second time.</param>
    /// <exception cref="IOException">Names the file, its purpose and the cause.</exception>
    public static byte[] Read(string path, string purpose, out bool isPipe)
    {
        try
        {
            using var file = Directory.Exists(path) ? throw new IOException("it is a folder") : File.OpenRead(path);
            isPipe = !file.CanSeek;
            using var content = new MemoryStream();
            var buffer = new byte[4096];
            while (file.Read(buffer) is > 0 and var count)
            {
                content.Write(buffer, 0, count);
                if (content.Length > MaxBytes)
                {
                    throw new IOException($"it is larger than {MaxBytes >> 20} MiB");
                }
            }

            return content.ToArray();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = e is FileNotFoundException or DirectoryNotFoundException ? "there is no such file" : e.Message;
            throw new IOException($"cannot read the {purpose} {path}: {cause}", e);
        }
    }
}
