using System.Runtime.InteropServices;

namespace Argus.Eye.Flows.Collecting;

/// <summary>Keeps a table over a restart, as it lies in memory. A file of another version is passed over.</summary>
internal sealed class StateFile<T>(string path, byte[] version)
    where T : unmanaged
{
    private readonly Lock _writing = new();

    public string? LastError { get; private set; }

    public ReadOnlySpan<T> Read()
    {
        try
        {
            ReadOnlySpan<byte> bytes = File.Exists(path) ? File.ReadAllBytes(path) : [];
            return bytes.StartsWith(version) ? MemoryMarshal.Cast<byte, T>(bytes[version.Length..]) : [];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            LastError = e.Message;
            return [];
        }
    }

    public void Write(T[] rows)
    {
        lock (_writing)
        {
            LastError = rows.Length > 0 || File.Exists(path) ? AtomicFile.TryWrite(path, WriteRows) : null;
        }

        void WriteRows(Stream file)
        {
            file.Write(version);
            file.Write(MemoryMarshal.AsBytes(rows.AsSpan()));
        }
    }
}
