namespace Argus.Head.Alerting.Evaluation;

/// <summary>An alert on history depends on a series and not on a part of a report, so it stores a path of this form.</summary>
internal static class HistoryPaths
{
    public static string Of(string condition, string series) => $"history({condition}: {series})";

    public static bool IsOfProbe(string path, string probe) => path.Contains($": {probe}.");
}
