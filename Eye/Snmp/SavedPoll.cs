using Argus.Eye.Snmp.Interfaces;

namespace Argus.Eye.Snmp;

/// <summary>Carries a <see cref="LastPoll"/> from one cron run to the next.</summary>
internal sealed class SavedPoll(string folder, uint identity)
{
    private const int FirstVersion = 1;
    private const int FormatVersion = 2;
    private const long MaxTicks = 1L << 40;

    private readonly string _path = Path.Join(folder, $"snmp-{identity:x8}");

    public LastPoll? Load()
    {
        try
        {
            using var reader = new BinaryReader(File.OpenRead(_path));
            var version = reader.ReadInt32();
            if (version is not (FirstVersion or FormatVersion))
            {
                return null;
            }

            var time = ReadTime(reader);
            var clocks = version == FirstVersion
                ? DeviceClocks.Unknown with { Agent = UptimeReading.Of(time, ReadTicks(reader)) }
                : new(ReadUptime(reader), ReadUptime(reader), reader.ReadBoolean() ? ReadTime(reader) : null);
            var boot = reader.ReadString();
            Dictionary<string, SizedCounter> totals = [];
            for (var left = reader.ReadInt32(); left > 0; left--)
            {
                var (key, count) = (reader.ReadString(), new SizedCounter(reader.ReadUInt64(), reader.ReadByte()));
                totals[key] = version == FirstVersion ? count : count with
                {
                    Discontinuity = ReadTicks(reader),
                    Rate = reader.ReadSingle() is >= 0 and var rate ? rate : null,
                };
            }

            return new(time, clocks, boot.Length > 0 ? boot : null, totals);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or FormatException or ArgumentException)
        {
            // Saving replaces a missing or damaged file, or says why it cannot.
            return null;
        }
    }

    /// <returns>Why the poll could not be saved, or null.</returns>
    public string? Save(LastPoll poll) => AtomicFile.TryWrite(_path, file => Write(new BinaryWriter(file), poll)) is { } cause
        ? $"Utilisation needs the previous poll, which cannot be saved: {cause}"
        : null;

    private static void Write(BinaryWriter writer, LastPoll poll)
    {
        writer.Write(FormatVersion);
        writer.Write(poll.Time.ToUnixTimeMilliseconds());
        Write(writer, poll.Clocks.Agent);
        Write(writer, poll.Clocks.Host);
        writer.Write(poll.Clocks.AgentRestart is not null);
        if (poll.Clocks.AgentRestart is { } restart)
        {
            writer.Write(restart.ToUnixTimeMilliseconds());
        }

        writer.Write(poll.Boot ?? "");
        writer.Write(poll.Totals.Count);
        foreach (var (key, count) in poll.Totals)
        {
            writer.Write(key);
            writer.Write(count.Value);
            writer.Write((byte)count.Bits);
            writer.Write(count.Discontinuity ?? -1L);
            writer.Write(count.Rate ?? float.NaN);
        }
    }

    private static DateTimeOffset ReadTime(BinaryReader reader) => DateTimeOffset.FromUnixTimeMilliseconds(reader.ReadInt64());

    private static uint? ReadTicks(BinaryReader reader) => reader.ReadInt64() is >= 0 and var ticks ? (uint)ticks : null;

    private static UptimeReading? ReadUptime(BinaryReader reader) => ReadTicks(reader) is { } ticks
        ? new(ReadTime(reader), ticks, reader.ReadInt64() is >= 0 and < MaxTicks and var total ? total : ticks)
        : null;

    private static void Write(BinaryWriter writer, UptimeReading? uptime)
    {
        writer.Write(uptime?.Ticks ?? -1L);
        if (uptime is not null)
        {
            writer.Write(uptime.Time.ToUnixTimeMilliseconds());
            writer.Write(uptime.Total);
        }
    }
}
