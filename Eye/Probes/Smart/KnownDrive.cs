using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Smart;

/// <summary>A drive as it was when it last gave a verdict.</summary>
/// <param name="Time">Of the verdict, in Unix seconds like the other times.</param>
/// <param name="GrewAt">When its reallocated sectors last grew; 0 if they have not.</param>
/// <param name="GoneAt">When it was first missed; 0 while it is there.</param>
internal sealed record KnownDrive(
    string Name, string Device, string Verdict, string State, string Reason, long Time, long GrewAt, long GoneAt,
    double? Wear, double? Reallocated, double? Pending, double? Uncorrectable)
{
    public Health Health => State switch
    {
        "ok" => Health.Ok,
        "warning" => Health.Warning(Reason),
        "critical" => Health.Critical(Reason),
        _ => Health.Unknown(Reason),
    };

    /// <summary>Null for a damaged row.</summary>
    public static KnownDrive? Parse(string[] row) =>
        row.Length == 12 && Stamp(row[5]) is { } time && Stamp(row[6]) is { } grewAt && Stamp(row[7]) is { } goneAt
            ? new(row[0], row[1], row[2], row[3], row[4], time, grewAt, goneAt,
                Number(row[8]), Number(row[9]), Number(row[10]), Number(row[11]))
            : null;

    public static KnownDrive Of(string name, DriveReading reading, Health health, long time, long grewAt)
    {
        var marks = health.ToAttributes();
        var verdict = reading.Passed switch { true => "passed", false => "failed", null => "unknown" };
        return new(
            name, reading.Device, verdict, marks[0]!.Value, marks[1]?.Value ?? "", time, grewAt, 0,
            reading.Wear, reading.Reallocated, reading.Pending, reading.Uncorrectable);
    }

    public string ToRow() => $"{Name}\t{Device}\t{Verdict}\t{State}\t{Reason}\t{Time}\t{GrewAt}\t{GoneAt}\t"
        + $"{Wear}\t{Reallocated}\t{Pending}\t{Uncorrectable}\n";

    private static long? Stamp(string text) => WholeNumber.Parse(text, 0, 1L << 36);

    private static double? Number(string text) => (double?)DecimalNumber.Parse(text);
}
