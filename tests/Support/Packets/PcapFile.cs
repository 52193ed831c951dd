namespace Argus.Support.Packets;

public static class PcapFile
{
    /// <summary>2026-01-05T10:00:00Z, in Unix microseconds.</summary>
    public const long Start = 1_767_607_200_000_000;

    /// <summary>Writes Ethernet frames at an even pace from <see cref="Start"/>, and gives the path.</summary>
    public static string Write(string path, IEnumerable<byte[]> frames, int microsecondsApart = 20, int snapLength = 65_535)
    {
        using var file = new BinaryWriter(new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read, 1 << 20));
        Put(0xA1B2C3D4, 0x0004_0002, 0, 0, snapLength, 1);
        foreach (var (index, frame) in frames.Index())
        {
            var (time, length) = (Start + (long)index * microsecondsApart, Math.Min(frame.Length, snapLength));
            Put(time / 1_000_000, time % 1_000_000, length, frame.Length);
            file.Write(frame, 0, length);
        }

        return path;

        void Put(params ReadOnlySpan<long> words)
        {
            foreach (var word in words)
            {
                file.Write((uint)word);
            }
        }
    }
}
