using Argus.Eye.Shared.Processes;

namespace Argus.Eye.Probes.Logs;

/// <summary>One run over the journal, from the saved cursor on.</summary>
internal sealed class JournalFollower(Tool? journalctl, string[] filter, LogFindings found)
{
    private const int MaxEntryBytes = 4 << 20;
    private const int MaxErrorBytes = 600;

    public async Task ReadAsync(TimeSpan share, CancellationToken cancellation)
    {
        try
        {
            Allowance.RequirePath(Allowance.Journal);

            // A user who may see only their own entries gets no error, so ask for one of the system's.
            var (newest, failure) =
                await FirstAsync(Environment.IsPrivilegedProcess ? ["--lines=1"] : ["--lines=1", "--system"], cancellation);
            if (newest is null)
            {
                throw new ProbeException(
                    $"{failure?.TrimEnd('.') ?? "the system's entries cannot be seen"}; the Eye needs the group systemd-journal");
            }

            if (found.State.Cursor.Length == 0)
            {
                found.State.Cursor = ((await FirstAsync(["--lines=1"], cancellation)).Cursor ?? newest).Text;
                return;
            }

            await FollowAsync(new(found.State.Cursor), newest, share, cancellation);
        }
        catch (Exception e) when (e is ProbeException or SubprocessException)
        {
            found.AddProblem($"cannot read the journal: {e.Message}");
        }
    }

    private static async Task<string> ReadErrorsAsync(Stream errors, CancellationToken cancellation)
    {
        var start = new byte[MaxErrorBytes];
        var length = await errors.ReadAtLeastAsync(start, start.Length, throwOnEndOfStream: false, cancellation);
        await errors.CopyToAsync(Stream.Null, cancellation);
        return Encoding.UTF8.GetString(start, 0, length).Trim();
    }

    private async Task FollowAsync(JournalCursor saved, JournalCursor newest, TimeSpan share, CancellationToken cancellation)
    {
        // With a filter that the cursor's own entry does not pass, --after-cursor skips the first entry that does.
        var from = $"--cursor={saved.Text}";
        var (first, refusal) = saved == newest ? (saved, null) : await FirstAsync([from], cancellation);
        var isLost = first?.Entry != saved.Entry;
        if (isLost)
        {
            found.AddLoss(saved.Text, "the journal no longer has the entry that was read last, so later ones may be lost too");
        }

        if (refusal is not null)
        {
            found.State.Cursor = newest.Text;
            return;
        }

        var (last, end, isLate) = (saved, 0L, false);
        var failure = await RunAsync([from, "--all", JournalEntry.Fields, .. filter], Take, cancellation);
        found.IsBehind |= isLate;

        // Keeping up with entries that the filter leaves out means that the cursor is not lost when old ones are deleted.
        var skipsAhead = !isLate && failure is null
            && ((isLost && last == saved) || (newest.IsAfter(last) ?? newest.Time > last.Time));
        found.State.Cursor = (skipsAhead ? newest : last).Text;
        if (failure is not null)
        {
            throw new ProbeException(failure);
        }

        bool Take(JournalEntry? entry)
        {
            if (entry is null)
            {
                found.AddLoss(
                    $"after {last.Text}", $"a journal entry was skipped: it is over {MaxEntryBytes >> 20} MiB or damaged");
                return true;
            }

            if (entry.Cursor.IsAfter(saved) == false)
            {
                return true;
            }

            end = end == 0 ? Environment.TickCount64 + (long)share.TotalMilliseconds : end;
            last = entry.Cursor;
            if (found.Judge(entry.Message) == Verdict.Match)
            {
                found.AddMatch(last.Entry, entry.Origin, entry.Message, last.Time);
            }

            return !(isLate = Environment.TickCount64 >= end);
        }
    }

    private async Task<(JournalCursor? Cursor, string? Failure)> FirstAsync(string[] arguments, CancellationToken cancellation)
    {
        JournalCursor? first = null;
        var failure =
            await RunAsync([.. arguments, "--output-fields=PRIORITY"], entry => (first = entry?.Cursor) is null, cancellation);
        return (first, failure);
    }

    /// <param name="take">Gets each entry, or null for one that cannot be read, and says whether to go on.</param>
    /// <returns>Why journalctl failed, if it did.</returns>
    private async Task<string?> RunAsync(string[] arguments, Func<JournalEntry?, bool> take, CancellationToken cancellation)
    {
        using var process = (journalctl ?? throw new ProbeException("journalctl is not installed"))
            .Start(["--no-pager", "--quiet", "--output=json", .. arguments]);
        var errors = ReadErrorsAsync(process.Errors, cancellation);
        var (buffer, isOversize) = (new byte[8192], false);
        using var line = new MemoryStream();
        while (await process.Output.ReadAsync(buffer, cancellation) is > 0 and var count)
        {
            for (var start = 0; start < count;)
            {
                var newline = Array.IndexOf(buffer, (byte)'\n', start, count - start);
                var length = (newline < 0 ? count : newline) - start;
                isOversize |= line.Length + length > MaxEntryBytes;
                line.Write(buffer, start, isOversize ? 0 : length);
                start += length + 1;
                if (newline >= 0)
                {
                    if (!take(isOversize ? null : JournalEntry.Parse(line.GetBuffer().AsSpan(0, (int)line.Length))))
                    {
                        return null;
                    }

                    line.SetLength(0);
                    isOversize = false;
                }
            }
        }

        return await process.ExitAsync(cancellation) is not 0 and var status
            ? await errors is { Length: > 0 } cause ? cause : $"journalctl exited with status {status}"
            : null;
    }
}
