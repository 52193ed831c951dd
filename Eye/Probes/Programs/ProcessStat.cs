using System.Buffers.Text;

namespace Argus.Eye.Probes.Programs;

/// <summary>What /proc/ID/stat says of a process. Times are in hundredths of a second.</summary>
internal sealed class ProcessStat
{
    public required int Id { get; init; }

    /// <summary>The kernel's name for it, of up to 15 bytes.</summary>
    public string Program { get; init; } = "";

    public long Parent { get; init; }

    /// <summary>Since the boot. It tells this process from an earlier one with its number.</summary>
    public long Start { get; init; }

    public long OwnTicks { get; init; }

    /// <summary>Those of the children that have ended, and that it has waited for.</summary>
    public long ChildTicks { get; set; }

    public long AllTicks => OwnTicks + ChildTicks;

    /// <summary>The part of <see cref="OwnTicks"/> that no earlier report has told.</summary>
    public long NewOwnTicks { get; set; }

    /// <summary>The part of <see cref="ChildTicks"/> that no earlier report has told.</summary>
    public long NewChildTicks { get; set; }

    public long ResidentPages { get; init; }

    /// <summary>Null if it has gone.</summary>
    public static ProcessStat? Read(SystemRoot system, string id)
    {
        // "ID (NAME) STATE ...", where the name may itself hold brackets.
        var line = system.ReadRecord($"proc/{id}/stat", stackalloc byte[1024]);
        var (open, close) = (line.IndexOf((byte)'('), line.LastIndexOf((byte)')'));
        if (open < 0 || close < open || !Utf8Parser.TryParse(line, out int number, out _))
        {
            return null;
        }

        // Numbered as in proc(5).
        Span<long> fields = stackalloc long[25];
        var rest = line[close..];
        for (var field = 3; field < fields.Length; field++)
        {
            rest = rest[(rest.IndexOf((byte)' ') + 1)..];
            fields[field] = Utf8Parser.TryParse(rest, out long value, out _) ? value : 0;
        }

        // The kernel's threads are named such as kworker/3:1-events.
        const long KernelThread = 0x200000;
        var name = line[(open + 1)..close];
        name = (fields[9] & KernelThread) != 0 && name.IndexOf((byte)'/') is > 0 and var slash ? name[..slash] : name;
        return new()
        {
            Id = number,
            Program = name.IsEmpty ? "?" : Encoding.UTF8.GetString(name).OneLine(),
            Parent = fields[4],
            OwnTicks = fields[14] + fields[15],
            ChildTicks = fields[16] + fields[17],
            Start = fields[22],
            ResidentPages = fields[24],
        };
    }

    /// <summary>Takes told ticks out of <see cref="NewChildTicks"/>, and gives those that were not there.</summary>
    public long Deduct(long ticks)
    {
        var taken = Math.Min(ticks, NewChildTicks);
        NewChildTicks -= taken;
        return ticks - taken;
    }
}
