namespace Argus.Eye.Delivery;

/// <summary>A lock between processes, which ends with its holder.</summary>
internal static class FileLock
{
    /// <summary>Null while another has it.</summary>
    public static IDisposable? TryTake(string path)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }
}
