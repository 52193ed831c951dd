using System.Diagnostics;

namespace Argus.Head.Charts.Stylesheets;

/// <summary>What a stylesheet may still use.</summary>
internal sealed record RenderBudget(TimeSpan Time, int Characters);

/// <summary>Collects a stylesheet's output, and stops the stylesheet once it has used up its budget.</summary>
internal sealed class BoundedHtml(RenderBudget budget) : TextWriter
{
    private readonly StringBuilder _html = new();
    private readonly long _started = Stopwatch.GetTimestamp();

    public override Encoding Encoding => Encoding.Unicode;

    public override void Write(char value) => Write([value], 0, 1);

    public override void Write(char[] buffer, int index, int count)
    {
        var isTooLong = count > budget.Characters - _html.Length;
        if (isTooLong || Stopwatch.GetElapsedTime(_started) > budget.Time)
        {
            var limit = isTooLong ? Limit.XsltOutput : Limit.XsltTime;
            throw new LimitException(limit, FailureKind.Internal, limit.Name);
        }

        _html.Append(buffer, index, count);
    }

    public override string ToString() => _html.ToString();
}
