using Argus.Eye.Delivery;
using Argus.Eye.Probes;

namespace Argus.Eye.Lines;

/// <summary>The lines that the Head has for this Eye. The last answer is saved, for when the Head is away.</summary>
internal sealed class HandedOutLines(
    HeadClient head, Allowance allowance, LineState saved, string host, IReadOnlyList<string> tags)
{
    private const string Source = "the Head";

    private Task<HeadReply>? _asking;
    private string? _text;
    private LineText[] _lines = [];

    /// <summary>Why the Head, though it is there, gives no lines.</summary>
    public string? Failure { get; private set; }

    /// <summary>Asks the Head. An answer that takes longer than <paramref name="patience"/> is used by the next call.</summary>
    public async Task<LineText[]> ReadAsync(TimeSpan patience, TimeProvider time, CancellationToken stopping)
    {
        _asking ??= head.FetchLinesAsync(host, tags, stopping);
        await ((Task)_asking.WaitAsync(patience, time, stopping)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        stopping.ThrowIfCancellationRequested();
        if (_asking.IsCompleted)
        {
            Take(await _asking);
            _asking = null;
        }

        if (_text != saved.Text)
        {
            _text = saved.Text;
            var folder = Path.GetPathRoot(AppContext.BaseDirectory)!;
            _lines = [.. LineText.Split(_text, Source, folder).Select(line => line with { Allowance = allowance })];
        }

        return _lines;
    }

    private void Take(HeadReply reply)
    {
        if (reply.Accepted && reply.Message.AsSpan().Count('\n') <= HandOutFormat.MaxLines
            && reply.Message.Length <= HandOutFormat.MaxCharacters)
        {
            Failure = null;
            saved.Save(reply.Message);
        }
        else if (reply.Accepted)
        {
            Failure = $"the Head hands out more than {HandOutFormat.MaxLines} lines or {HandOutFormat.MaxCharacters} characters";
        }
        else if (reply.Status is < 500 and not (401 or 429))
        {
            // An outage or a wrong token stops the reports too, and shows in that way.
            Failure = reply.Message;
        }
    }
}
