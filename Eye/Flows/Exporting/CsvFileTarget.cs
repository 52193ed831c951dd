namespace Argus.Eye.Flows.Exporting;

/// <summary>Appends lines to a file or a named pipe that starts with a header. A full file becomes FILE.1.</summary>
internal sealed class CsvFileTarget(string path, byte[] header, long maxBytes = CsvFileTarget.UsualMaxBytes) : IChunkTarget
{
    public const long UsualMaxBytes = 256 << 20;

    private FileStream? _pipe;

    // A file is opened for each chunk, so that whoever reads it may move it away at any time.
    public void Write(ReadOnlySpan<byte> chunk)
    {
        try
        {
            if (_pipe is null && new FileInfo(path) is { Exists: true, Length: > 0 and var length }
                && (length + chunk.Length > maxBytes || !Continues()))
            {
                File.Move(path, path + ".1", overwrite: true);
            }

            if (_pipe is not null)
            {
                _pipe.Write(chunk);
                return;
            }

            var file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, 0);
            using var closing = file.CanSeek ? file : null;
            _pipe = file.CanSeek ? null : file;
            file.Write(!file.CanSeek || file.Seek(0, SeekOrigin.End) == 0 ? header : []);
            file.Write(chunk);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            Dispose();
            throw new IOException($"cannot write {path}: {e.Message}", e);
        }
    }

    public void Dispose()
    {
        _pipe?.Dispose();
        _pipe = null;
    }

    // Lines must not follow another list of fields, or half a line that a full disk left.
    private bool Continues()
    {
        using var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
        var (start, last) = (new byte[header.Length], new byte[1]);
        RandomAccess.Read(file, start, 0);
        RandomAccess.Read(file, last, Math.Max(0, RandomAccess.GetLength(file) - 1));
        return start.AsSpan().SequenceEqual(header) && last[0] == '\n';
    }
}
