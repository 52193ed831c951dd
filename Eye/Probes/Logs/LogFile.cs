using System.IO.Compression;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using ZstdSharp;

namespace Argus.Eye.Probes.Logs;

/// <summary>The file at a path is no longer the one that was listed.</summary>
internal sealed class FileMovedException(string path) : Exception($"{path} keeps being replaced while it is read");

/// <summary>The content of a file as it was when listed, decompressed if need be. It is opened when first read.</summary>
internal sealed partial class LogFile(string path, FileStatus status, ReadingTime time) : IDisposable
{
    /// <summary>How many bytes at each end of what has been read serve to know it again.</summary>
    public const int Window = 1024;

    private readonly string _packing = RotatedNames.PackingOf(path);

    private FileStream? _file;
    private Stream? _unpacked;
    private long _unpackedOffset;
    private byte[]? _head;
    private byte[] _tail = [];
    private long _tailEnd;

    public string Path => path;

    public FileStatus Status => status;

    /// <summary>The path that it had before rotation, going by its name.</summary>
    public string Origin { get => field ?? path; set; }

    /// <summary>Whether a pattern matches it.</summary>
    public bool IsNamed { get; set; }

    public bool IsRotated { get; set; }

    public bool IsArchive => _packing.Length > 0;

    /// <summary>Whether it is compressed in a way that the Eye cannot undo.</summary>
    public bool IsOpaque => _packing is not ("" or ".gz" or ".zst");

    /// <summary>Why it could not be read. An <see cref="InvalidDataException"/> means that it never can be.</summary>
    public Exception? Failure { get; private set; }

    public byte[] Head => _head ??= Bytes(0, Window);

    public static long Hash(ReadOnlySpan<byte> bytes) => Crc32C.Of(bytes);

    /// <summary>Fills the buffer, unless the content ends or there is a <see cref="Failure"/>.</summary>
    public int Read(long offset, Span<byte> buffer)
    {
        try
        {
            if (Failure is not null)
            {
                return 0;
            }

            _file ??= Open();
            if (IsArchive)
            {
                return Unpack(_file, offset, buffer);
            }

            _file.Position = offset;
            var wanted = (int)Math.Clamp(status.Size - offset, 0, buffer.Length);
            return _file.ReadAtLeast(buffer[..wanted], wanted, throwOnEndOfStream: false);
        }
        catch (Exception e) when (e is ZstdException or EndOfStreamException)
        {
            Failure = new InvalidDataException(e.Message);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or InvalidDataException or ProbeException)
        {
            Failure = e;
        }

        return 0;
    }

    public byte[] Bytes(long offset, int count)
    {
        var bytes = new byte[count];
        return Read(offset, bytes) is var length && length < count ? bytes[..length] : bytes;
    }

    /// <summary>The window that ends at an offset. The last is kept, as going back in an archive means starting again.</summary>
    public byte[] Before(long offset)
    {
        var length = (int)Math.Min(offset, Window);
        (_tail, _tailEnd) = (offset == _tailEnd ? _tail : Bytes(offset - length, length), offset);
        return _tail;
    }

    public bool BeginsAs(FilePosition position) => Math.Min(position.Offset, Window) is var length
        && Head.Length >= length && Hash(Head.AsSpan(0, (int)length)) == position.Head;

    /// <summary>Whether it has the content that has been read up to the position.</summary>
    public bool Holds(FilePosition position) => (IsArchive || status.Size >= position.Offset) && BeginsAs(position)
        && Before(position.Offset) is var tail && tail.Length == Math.Min(position.Offset, Window) && Hash(tail) == position.Tail;

    /// <param name="tail">The window before the offset.</param>
    public void Mark(FilePosition position, long offset, ReadOnlySpan<byte> tail)
    {
        (position.Offset, position.Tail) = (offset, Hash(tail));
        position.Head = Hash(Head.AsSpan(0, (int)Math.Min(offset, Head.Length)));
        position.Set(Marks.Unhashed, Failure is not null && _head is []);
    }

    /// <summary>Closes it. It opens again if it is read.</summary>
    public void Dispose()
    {
        _unpacked?.Dispose();
        _file?.Dispose();
        (_unpacked, _file) = (null, null);
    }

    private int Unpack(FileStream file, long offset, Span<byte> buffer)
    {
        if (IsOpaque)
        {
            throw new InvalidDataException("the Eye reads only gzip and zstd; rotate with one of them, or with delaycompress");
        }

        if (_unpacked is null || offset < _unpackedOffset)
        {
            _unpacked?.Dispose();
            (file.Position, _unpackedOffset) = (0, 0);
            _unpacked = _packing == ".gz"
                ? new GZipStream(file, CompressionMode.Decompress, leaveOpen: true)
                : new DecompressionStream(file, leaveOpen: true);
        }

        for (byte[]? skipped = null; _unpackedOffset < offset;)
        {
            skipped ??= new byte[LineReader.BufferBytes];
            var count = time.IsSpent
                ? throw new InvalidDataException("it takes too long to decompress; rotate with delaycompress")
                : _unpacked.Read(skipped, 0, (int)Math.Min(skipped.Length, offset - _unpackedOffset));
            if (count == 0)
            {
                return 0;
            }

            _unpackedOffset += count;
        }

        var length = _unpacked.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        _unpackedOffset += length;
        return length;
    }

    private FileStream Open()
    {
        Allowance.RequirePath(path);
        if (!OperatingSystem.IsLinux())
        {
            return new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }

        // .NET would take a lock that the writer may want, and would wait for ever on a FIFO put in the file's place.
        const int NoTerminal = 0x100, NoBlocking = 0x800, CloseOnExec = 0x80000, NoEntry = 2;
        var descriptor = OpenFile(path, NoTerminal | NoBlocking | CloseOnExec);
        if (descriptor < 0)
        {
            throw Marshal.GetLastPInvokeError() == NoEntry
                ? new FileMovedException(path)
                : new IOException(Marshal.GetLastPInvokeErrorMessage());
        }

        var handle = new SafeFileHandle(descriptor, ownsHandle: true);
        try
        {
            // A link may have been changed since the path was checked.
            Allowance.RequirePath($"/proc/self/fd/{descriptor}");
            return FileStatus.Of(descriptor) is { IsRegular: true } opened && opened.Identity == status.Identity
                ? new(handle, FileAccess.Read, bufferSize: 0)
                : throw new FileMovedException(path);
        }
        catch
        {
            handle.Dispose();
            throw;
        }
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int OpenFile(string path, int flags);
}
