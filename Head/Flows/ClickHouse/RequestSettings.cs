namespace Argus.Head.Flows.ClickHouse;

/// <summary>What each request sets, whatever the user's profile says, less what one server does not know or allow.</summary>
internal sealed class RequestSettings
{
    private const string Async = "async_insert";
    private const string WaitForAsync = "wait_for_async_insert";
    private const string TimeLimit = "max_execution_time";

    // Either is enough for a 200 to mean written. The tables are local and not replicated, so no quorum or queue is involved.
    private static readonly (string Name, string Value)[] Synchronous = [(Async, "0"), (WaitForAsync, "1")];

    // No row is passed over, an answer is whole and fresh or an error, and the status is not sent before the end.
    private static readonly (string Name, string Value)[] Exact =
    [
        ("input_format_allow_errors_num", "0"), ("input_format_allow_errors_ratio", "0"), ("insert_deduplication_token", ""),
        ("send_progress_in_http_headers", "0"), ("skip_unavailable_shards", "0"), ("distributed_group_by_no_merge", "0"),
        ("use_query_cache", "0"), ("limit", "0"), ("offset", "0"), ("empty_result_for_aggregation_by_empty_set", "0"),
        ("read_overflow_mode_leaf", "throw"), ("timeout_overflow_mode_leaf", "throw"),
        .. "timeout read result group_by sort set join transfer distinct".Split(' ')
            .Select(kind => ($"{kind}_overflow_mode", "throw")),
    ];

    // Without these a very long filter is an error, never a wrong answer.
    private static readonly (string Name, string Value)[] SizeLimits =
        [("max_query_size", "8000000"), ("max_ast_elements", "2000000"), ("max_expanded_ast_elements", "2000000")];

    private readonly List<(string Name, string Value)> _sent = [.. Synchronous, .. Exact, .. SizeLimits, (TimeLimit, "")];

    public string Query(long limitSeconds) =>
        string.Join('&', _sent.Select(each => $"{each.Name}={(each.Name == TimeLimit ? $"{limitSeconds}" : each.Value)}"));

    /// <summary>Stops sending the setting that an error names. False if it names none that can be spared.</summary>
    public bool TryDrop(ServerError error)
    {
        var name = error.Cause.Split([' ', '\'', '`', '"', ':', ',', '.']).FirstOrDefault(IsSent);
        var isSpare = name == TimeLimit || SizeLimits.Any(each => each.Name == name)
            || (name is Async or WaitForAsync && IsSent(Async) && IsSent(WaitForAsync));
        return (error.IsUnknownSetting || (error.IsForbidden && isSpare)) && _sent.RemoveAll(each => each.Name == name) > 0;
    }

    private bool IsSent(string name) => _sent.Exists(each => each.Name == name);
}
