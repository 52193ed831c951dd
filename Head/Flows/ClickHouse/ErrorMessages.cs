using Argus.Head.Flows.Model;
using Argus.Head.Flows.Settings;

namespace Argus.Head.Flows.ClickHouse;

internal static class ErrorMessages
{
    private const int LongestQuote = 300;

    public static FlowStoreException Explain(Uri url, ClickHouseSettings settings, ServerError error, long limitSeconds)
    {
        var cause = error.Cause;
        cause = settings.Password is { Length: > 0 } password ? cause.Replace(password, "…", StringComparison.Ordinal) : cause;
        cause = cause.Length > LongestQuote ? string.Concat(cause.EnumerateRunes().Take(LongestQuote)) + "…" : cause;
        return new(error.Code switch
        {
            "192" or "193" or "194" or "516" =>
                $"ClickHouse at {url} refused the user or the password, or a shard refused its own",
            "" => $"{url} answered with status {(int)error.Status}, and not as ClickHouse's HTTP interface does",
            "32" or "209" or "210" or "279" when settings.Cluster is not null =>
                $"a shard of the ClickHouse cluster '{settings.Cluster}' does not answer, "
                + $"and the others hold only part of the flows: {cause}",
            "159" or "160" =>
                $"ClickHouse would take longer than {limitSeconds} s; ask for a shorter time, or raise <query-timeout>",
            _ when error.IsForbidden =>
                $"the user's profile on ClickHouse at {url} forbids what Argus needs to store and count every flow: {cause}",
            "216" => $"ClickHouse at {url} is still busy with an earlier attempt",
            var code => $"ClickHouse at {url} gave error {code}: {cause}",
        });
    }
}
