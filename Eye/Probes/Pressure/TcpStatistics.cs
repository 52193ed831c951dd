using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Pressure;

/// <summary>TCP's connections by state, and its retransmissions.</summary>
internal static class TcpStatistics
{
    // The kernel takes some microseconds to print each socket.
    private const int MaxSocketsListed = 20_000;

    /// <summary>Null if the kernel's counters cannot be read.</summary>
    public static XElement? Read(SystemRoot system)
    {
        var rows = Array.FindAll(system.ReadLines(system.MachinePath("net/snmp")), line => line is ['T', 'c', 'p', ':', ..]);
        if (rows.Length != 2)
        {
            return null;
        }

        var (names, values) = (SystemRoot.Fields(rows[0]), SystemRoot.Fields(rows[1]));
        var sockets = SystemRoot.Fields(
            Array.Find(system.ReadLines(system.MachinePath("net/sockstat")), line => line is ['T', 'C', 'P', ':', ..]) ?? "");
        var (timeWait, all) = (After("tw"), After("alloc") + After("tw"));
        var counts = all > MaxSocketsListed ? null : CountStates(system);
        var (states, segments) = (new GraphBuilder("TCP connections", null), new GraphBuilder("TCP segments", "segments/s"));
        return new(
            "tcp",
            State("established", (double?)counts?[1] ?? Value("CurrEstab")),
            State("opening", counts?[2] + counts?[3] + counts?[12]),
            State("close-wait", counts?[8]),
            State("closing", counts?[4] + counts?[5] + counts?[9] + counts?[11]),
            State("time-wait", (double?)counts?[6] ?? timeWait),
            State("listening", counts?[10]),
            Counter("sent", Value("OutSegs")),
            Counter("retransmitted", Value("RetransSegs")));

        XElement State(string name, double? count) => states.Gauge(name, $"tcp-{name}", count);

        XElement? Counter(string name, ulong? count) => count is { } known ? segments.Counter(name, $"tcp-{name}", known) : null;

        ulong? Value(string name) => Number(values, Array.IndexOf(names, name));

        ulong? After(string name) => Array.IndexOf(sockets, name) is >= 0 and var index ? Number(sockets, index + 1) : null;
    }

    private static ulong? Number(string[] fields, int index) =>
        index >= 0 && index < fields.Length ? WholeNumber.Parse(fields[index], 0UL, ulong.MaxValue) : null;

    /// <summary>By the kernel's number for each state.</summary>
    private static int[]? CountStates(SystemRoot system)
    {
        var counts = new int[SocketStates.Count];
        if (system.IsOwn && SocketStates.TryCount(counts))
        {
            return counts;
        }

        Array.Clear(counts);
        var tables =
            new[] { system.ReadIfPresent(system.MachinePath("net/tcp")), system.ReadIfPresent(system.MachinePath("net/tcp6")) };
        foreach (var line in SystemRoot.Lines(string.Concat(tables)))
        {
            if (line.Split(' ', 5, StringSplitOptions.RemoveEmptyEntries) is [_, _, _, ['0', var digit], _]
                && char.IsAsciiHexDigit(digit))
            {
                counts[digit <= '9' ? digit - '0' : (digit & 7) + 9]++;
            }
        }

        return tables[0] is null ? null : counts;
    }
}
