using System.Xml.XPath;

namespace Argus.Head.Triggers;

/// <summary>
/// Decides what is wrong in a report. A plug-in's class also needs a public constructor that takes its
/// <c>parameters</c> element as an XElement or an XmlElement.
/// </summary>
public interface ITriggerCondition
{
    /// <summary>
    /// Gives one match for each item that is wrong. It is called for many reports at once while their senders wait, so it
    /// must be thread-safe and quick. An exception leaves the condition's alerts as they are.
    /// </summary>
    IEnumerable<ConditionMatch> Check(ConditionContext context);
}

/// <summary>What a condition is asked about.</summary>
public sealed class ConditionContext
{
    public required string Host { get; init; }

    /// <summary>The Eye that observed the host from outside; empty for the host's own.</summary>
    public string Via { get; init; } = "";

    /// <summary>When the report's samples were taken.</summary>
    public DateTimeOffset Time { get; init; }

    /// <summary>The report, at its root. It throws a TimeoutException once the condition has used up its time.</summary>
    public required XPathNavigator Report { get; init; }
}

/// <summary>One item that is wrong, which becomes one alert.</summary>
/// <param name="info">The text of the alert.</param>
public sealed class ConditionMatch(string info)
{
    public string Info => info;

    /// <summary>The node that matched. It identifies the item, and keeps its alert open while its probe fails.</summary>
    public XPathNavigator? Node { get; init; }

    /// <summary>Identifies the item from report to report, in place of <see cref="Node"/>.</summary>
    public string? Key { get; init; }

    /// <summary>The severity that the report itself gives; null to leave it to the trigger.</summary>
    internal Severity? Severity { get; init; }

    /// <summary>Whether it counts only where an override's item names it.</summary>
    internal bool NeedsOverride { get; init; }
}
