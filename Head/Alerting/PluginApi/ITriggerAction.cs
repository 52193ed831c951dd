using System.Xml.XPath;
using Microsoft.Extensions.Logging.Abstractions;

namespace Argus.Head.Triggers;

/// <summary>
/// Delivers notices of alerts. A plug-in's class also needs a public constructor that takes its <c>parameters</c> element
/// as an XElement or an XmlElement.
/// </summary>
public interface ITriggerAction
{
    /// <summary>
    /// Delivers one notice. Notices come one at a time and in order; after an exception the same one comes again.
    /// </summary>
    Task RunAsync(ActionContext context, CancellationToken cancellation);
}

/// <summary>What an action is run with.</summary>
public sealed class ActionContext
{
    public required Notice Notice { get; init; }

    /// <summary>The Head's data folder.</summary>
    public required string DataFolder { get; init; }

    /// <summary>The host's page under the Head's public URL; null if none is configured.</summary>
    public Uri? HostLink { get; init; }

    /// <summary>Writes to the Head's log.</summary>
    public ILoggerFactory Loggers { get; init; } = NullLoggerFactory.Instance;

    /// <summary>Reads the host's latest report, which may be newer than the notice; null if the host has been removed.</summary>
    public Func<XPathNavigator?> ReadLatestReport { get; init; } = () => null;
}
