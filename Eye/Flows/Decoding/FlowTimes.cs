namespace Argus.Eye.Flows.Decoding;

/// <summary>Works out when a flow began and ended from whichever time elements its record has.</summary>
internal static class FlowTimes
{
    private const uint NtpToUnixSeconds = 2_208_988_800;
    private const ushort DurationMicroseconds = 162;

    // The classic record, with two uptimes and nothing else, is worth a short way.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (long Start, long End) Of(Template template, RecordValues values, in ExportClock clock, long bootTime) =>
        template.HasOnlyUptimes && clock.Uptime is not null
            ? clock.FromUptimes((uint)values[Field.StartUptime], (uint)values[Field.EndUptime])
            : OfAny(template, values, clock, bootTime);

    private static (long Start, long End) OfAny(Template template, RecordValues values, ExportClock clock, long bootTime)
    {
        var start = template.Has(Field.Start) ? Absolute(template.Start, values[Field.Start], clock.Time) : null;
        var end = template.Has(Field.End) ? Absolute(template.End, values[Field.End], clock.Time) : null;
        long duration = (uint)values[Field.Duration] / (template.Duration.Id == DurationMicroseconds ? 1000u : 1u);
        if (template.HasAny(Field.StartUptime, Field.EndUptime))
        {
            bootTime = values[Field.BootTime] is not 0 and var own ? (long)own : bootTime;
            if (clock.Uptime is null && bootTime != 0)
            {
                clock = clock with { Uptime = (uint)(clock.Time - bootTime) };
            }

            var (first, last) = ((uint)values[Field.StartUptime], (uint)values[Field.EndUptime]);
            if (!template.Has(Field.EndUptime))
            {
                start ??= clock.Uptime is null ? null : clock.FromUptimes(first, first).Start;
            }
            else
            {
                var span = clock.FromUptimes(template.Has(Field.StartUptime) ? first : last - (uint)duration, last);
                end ??= span.End;
                duration = span.End - span.Start;
            }
        }

        var finish = end
            ?? (start is { } known && template.Has(Field.Duration) ? known + duration : Math.Max(clock.Time, start ?? 0));
        return (Math.Min(start ?? finish - duration, finish), finish);
    }

    private static long? Absolute(FieldSpecifier element, ulong value, long exportTime)
    {
        var time = element.Id switch
        {
            158 or 159 => exportTime - (long)(value / 1000),
            _ when value == 0 => 0,
            150 or 151 or 322 => (long)Math.Min(value, uint.MaxValue) * 1000,
            152 or 153 or 323 => element.Length < 6 ? Nearest(exportTime, value, 8 * element.Length) : (long)value,
            154 or 155 or 324 => FromNtp(element.Length == 4 ? value << 32 : value, 1000, exportTime),
            _ => FromNtp(element.Length == 4 ? value << 32 : value, 1_000_000, exportTime),
        };
        return ExportClock.IsDate(time) ? time : null;
    }

    // Some exporters count plain microseconds or nanoseconds since 1970 where NTP's format is due.
    private static long FromNtp(ulong value, ulong unitsInMillisecond, long exportTime)
    {
        var seconds = Nearest(exportTime / 1000, (value >> 32) - NtpToUnixSeconds, 32);

        // Half a microsecond makes up for a fraction that was rounded down.
        var ntp = seconds * 1000 + (long)(((uint)value + 2148UL) * 1000 >> 32);
        var plain = (long)(value / unitsInMillisecond);
        return Math.Abs(plain - exportTime) < Math.Abs(ntp - exportTime) ? plain : ntp;
    }

    /// <summary>The number nearest to <paramref name="reference"/> that ends in the given bits.</summary>
    private static long Nearest(long reference, ulong lowBits, int bits) =>
        reference + (((long)lowBits - reference) << 64 - bits >> 64 - bits);
}
