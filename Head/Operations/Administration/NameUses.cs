using System.Xml.Linq;
using Argus.Head.Alerting.Silences;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;

namespace Argus.Head.Operations.Administration;

/// <summary>Finds the settings that choose a host by its name, and so do not follow it to another.</summary>
internal sealed class NameUses(RunningConfig config, SilenceStore silences, TokenStore tokens, TimeProvider time)
{
    private const int MaxQuoted = 100;

    // A private-use character, which only a glob for every host fits.
    private const string AnyOtherName = "\uE000";

    /// <summary>A sentence for each.</summary>
    /// <param name="newName">Null while it is not known.</param>
    public IReadOnlyList<string> Of(MonitoredHost host, string? newName)
    {
        var name = newName ?? AnyOtherName;
        return
        [
            .. InConfiguration(host, name),
            .. from planned in silences.Planned(time.GetUtcNow())
               where Differs(planned.Silence.Hosts, host, name)
               select $"The silence of {planned.Silence.Subject.Shortened(MaxQuoted)}",
            .. from token in tokens.List()
               let filter = new HostFilter(token.Hosts)
               where filter.Covers(host.Name) != filter.Covers(name)
               select $"The token {token.Name}, which is for {token.Hosts!.Shortened(MaxQuoted)}",
        ];
    }

    private static bool Differs(HostSelector selector, MonitoredHost host, string name) =>
        selector.Covers(host) != selector.Covers(name, host.Tags);

    private static bool Differs(XElement element, MonitoredHost host, string name) => element.Name.LocalName switch
    {
        "parent" => IsNamed(element.Value, host.Name) && !IsNamed(element.Value, name),

        // A panel follows a host that it names exactly.
        "hosts" when element.Parent!.Name.LocalName == "compare" && HostSelector.Parse(element.Value) is { } selector =>
            Differs(selector.Following(each => IsNamed(each, host.Name) ? name : null), host, name),
        "hosts" when HostSelector.Parse(element.Value) is { } selector => Differs(selector, host, name),
        _ => false,
    };

    private static bool IsNamed(string text, string name) => text.Trim().Equals(name, StringComparison.OrdinalIgnoreCase);

    // By the elements' names, so that every section counts without knowing of this.
    private IEnumerable<string> InConfiguration(MonitoredHost host, string name) =>
        from element in config.Current.MaskedXml is { } xml ? XDocument.Parse(xml).Descendants() : []
        where Differs(element, host, name)
        let owner = element.Ancestors().Elements().FirstOrDefault(each => each.Name.LocalName == "name")?.Value.Trim()
        select $"The {element.Name.LocalName} '{element.Value.Trim().OneLine().Shortened(MaxQuoted)}' "
            + $"in the configuration's <{element.Parent!.Name.LocalName}>"
            + (owner is null ? "" : $" of '{owner.Shortened(MaxQuoted)}'");
}
