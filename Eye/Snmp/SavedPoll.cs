using Argus.Eye.Snmp.Interfaces;

namespace Argus.Eye.Snmp;

/// <summary>Carries a <see cref="LastPoll"/> from one cron run to the next.</summary>
internal sealed class SavedPoll(string folder, uint identity)
{
    private const int FormatVersion = 1;

    private readonly string _path = Path.Join(folder, $"snmp-{identity:x8}");

    public LastPoll? Load()
    {
        try
        {
            using var reader = new BinaryReader(File.OpenRead(_path));
            if (reader.ReadInt32() != FormatVersion)
            {
                return null;
            }

            var (time, ticks, boot) = (DateTimeOffset.FromUnixTimeMilliseconds(reader.ReadInt64()), reader.ReadInt64(), reader.ReadString());
            Dictionary<string, Count> totals = [];
            for (var left = reader.ReadInt32(); left > 0; left--)
            {
                totals[reader.ReadString()] = new(reader.ReadUInt64(), reader.ReadByte());
            }

            return new(time, ticks < 0 ? null : (uint)ticks, boot.Length > 0 ? boot : null, totals);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or FormatException or ArgumentException)
        {
            // Saving replaces a missing or damaged file, or says why it cannot.
            return null;
        }
    }

    /// <returns>Why the poll could not be saved, or null.</returns>
    public string? Save(LastPoll poll)
    {
        try
        {
            Directory.CreateDirectory(folder);
            using var writer = new BinaryWriter(File.Create(_path));
            writer.Write(FormatVersion);
            writer.Write(poll.Time.ToUnixTimeMilliseconds());
            writer.Write(poll.Ticks ?? -1L);
            writer.Write(poll.Boot ?? "");
            writer.Write(poll.Totals.Count);
            foreach (var (key, count) in poll.Totals)
            {
                writer.Write(key);
                writer.Write(count.Value);
                writer.Write((byte)count.Bits);
            }

            return null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return $"Utilisation needs the previous poll, which cannot be saved: {e.Message}";
        }
    }
}
