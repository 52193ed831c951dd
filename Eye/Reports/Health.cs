namespace Argus.Eye.Reports;

/// <summary>Whether something is well, and why not.</summary>
internal sealed class Health
{
    private const int MaxReasonLength = 1000;

    private readonly int _rank;
    private readonly string _word;
    private readonly string? _reason;

    private Health(int rank, string word, string? reason) => (_rank, _word, _reason) = (rank, word, reason);

    public static Health Ok { get; } = new(0, "ok", null);

    public bool IsOk => _rank == 0;

    public static Health Unknown(string reason) => new(1, "unknown", reason);

    public static Health Warning(string reason) => new(2, "warning", reason);

    public static Health Critical(string reason) => new(3, "critical", reason);

    /// <summary>The worst state among the findings, with all their reasons. Null is no finding.</summary>
    public static Health Worst(params Health?[] findings)
    {
        var worst = Ok;
        foreach (var next in findings)
        {
            if (next is { IsOk: false })
            {
                var (first, second) = next._rank > worst._rank ? (next, worst) : (worst, next);
                worst = second.IsOk ? first : new(first._rank, first._word, $"{first._reason}; {second._reason}");
            }
        }

        return worst;
    }

    /// <summary>Warns from 90% of a limit, and is critical from 98%.</summary>
    /// <param name="what">In the plural, such as "connections".</param>
    public static Health OfUse(double used, double limit, string what) => limit <= 0 || used < 0.9 * limit
        ? Ok
        : used < 0.98 * limit ? Warning(InUse(used, limit, what)) : Critical(InUse(used, limit, what));

    public XAttribute?[] ToAttributes() =>
    [
        new(ReportNames.Arg + ReportNames.Health, _word),
        _reason is null ? null : new(ReportNames.Arg + ReportNames.Reason, SafeText.Excerpt(_reason, MaxReasonLength)),
    ];

    private static string InUse(double used, double limit, string what) => $"{used:N0} of {limit:N0} {what} are in use";
}
