using System.Diagnostics;
using System.Text;
using Argus.Head.Platform.Limits;
using Argus.Head.Platform.Web;

namespace Argus.Head.Charts.Stylesheets;

/// <summary>What a stylesheet may still use.</summary>
internal sealed record RenderBudget(TimeSpan Time, int Characters);

/// <summary>Collects a stylesheet's output, and stops the stylesheet once it has used up its allowance.</summary>
internal sealed class BoundedHtml(RenderBudget allowance) : TextWriter
{
    private readonly StringBuilder _html = new();
    private readonly long _started = Stopwatch.GetTimestamp();

    public override Encoding Encoding => Encoding.Unicode;

    public override void Write(char value) => Write([value], 0, 1);

    public override void Write(char[] buffer, int index, int count)
    {
        var passed = count > allowance.Characters - _html.Length ? Limit.XsltOutput
            : Stopwatch.GetElapsedTime(_started) > allowance.Time ? Limit.XsltTime
            : null;
        _html.Append(passed is null
            ? buffer
            : throw new LimitException(passed, FailureKind.Internal, passed.Name), index, count);
    }

    public override string ToString() => _html.ToString();
}
