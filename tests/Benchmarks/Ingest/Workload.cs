using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Argus.Benchmarks.Ingest;

/// <summary>
/// A fleet's samples, the same for every server: a third constant, a third small integers, a third noisy two-decimal gauges.
/// </summary>
/// <param name="IsOffStep">
/// Each host reports at its own second of the minute, as Eyes do, instead of on the step's boundary.
/// </param>
internal record Workload(int Hosts, int Minutes, bool IsOffStep = false)
{
    private static readonly byte[][] Openings =
        [.. Enumerable.Range(0, 100).Select(series => Encoding.UTF8.GetBytes($"<value arg:datasource=\"s{series}\">"))];

    /// <summary>Unix seconds of minute 0.</summary>
    public long Start { get; init; } = (DateTimeOffset.UtcNow.ToUnixTimeSeconds() / 60 - Minutes - 1) * 60;

    /// <summary>At most 100.</summary>
    public int Series { get; init; } = Openings.Length;

    public double Samples => (double)Hosts * Series * Minutes;

    public static decimal Value(int host, int series, int minute)
    {
        var (own, noise) = (Mix(host, series, -1), Mix(host, series, minute));
        return (series % 3) switch
        {
            0 => own % 100_000,
            1 => noise % 10,
            _ => new decimal((int)(1000 + own % 7000 + noise % 1000), 0, 0, isNegative: false, scale: 2),
        };
    }

    public long TimeOf(int host, int minute) => Start + minute * 60 + (IsOffStep ? 1 + host % 59 : 0);

    public virtual void WriteReport(IBufferWriter<byte> body, int host, int minute)
    {
        Write(body, $"<arg:report xmlns:arg=\"urn:argus:report:1\" host=\"host{host}\" heartbeat=\"120\" "
            + $"time=\"{TimeOf(host, minute)}\"><arg:probe name=\"p\">");
        for (var series = 0; series < Series; series++)
        {
            body.Write(Openings[series]);
            Write(body, Value(host, series, minute));
            body.Write("</value>"u8);
        }

        body.Write("</arg:probe></arg:report>"u8);
    }

    /// <summary>
    /// InfluxDB's line protocol, with all of a host's series as fields of one line, which is its cheapest form.
    /// </summary>
    public virtual void WriteLine(IBufferWriter<byte> body, int host, int minute)
    {
        Write(body, $"p,host=host{host} ");
        for (var series = 0; series < Series; series++)
        {
            Utf8.TryWrite(body.GetSpan(32), $"{(series == 0 ? "" : ",")}s{series}={Value(host, series, minute)}", out var length);
            body.Advance(length);
        }

        Write(body, $" {TimeOf(host, minute)}000000000\n");
    }

    public void WriteRrdUpdate(IBufferWriter<byte> body, int host, int minute)
    {
        Write(body, $"UPDATE host{host}.rrd {TimeOf(host, minute)}");
        for (var series = 0; series < Series; series++)
        {
            body.Write(":"u8);
            Write(body, Value(host, series, minute));
        }

        body.Write("\n"u8);
    }

    protected static void Write(IBufferWriter<byte> body, string text) => Encoding.UTF8.GetBytes(text, body);

    protected static void Write(IBufferWriter<byte> body, decimal value)
    {
        value.TryFormat(body.GetSpan(32), out var length);
        body.Advance(length);
    }

    // SplitMix64's finaliser, so that any sample can be made again without the ones before it.
    protected static uint Mix(int host, int series, int minute)
    {
        var bits = (((ulong)host << 40) + ((ulong)series << 24) + (ulong)(minute + 1)) * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return (uint)(bits >> 32);
    }
}
