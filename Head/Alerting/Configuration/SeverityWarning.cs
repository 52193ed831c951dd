using Argus.Head.Alerting.Triggers;

namespace Argus.Head.Alerting.Configuration;

internal static class SeverityWarning
{
    /// <summary>Ends a warning about a change that lowers a trigger's severity without saying so.</summary>
    /// <param name="remedy">The element that would keep it.</param>
    public static string Describe(Trigger before, Trigger after, string remedy) =>
        $"the severity falls from {before.Severity.Word()} to {after.Severity.Word()}; "
        + $"add {remedy} to keep it, or <severity>{after.Severity.Word()}</severity> if that is meant";
}
