using System.Xml.Linq;
using Argus.Head.Alerting.Silences;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;

namespace Argus.Head.Operations.Administration;

/// <summary>Finds what chooses a host either before or after a change of its names, and gives a sentence for each.</summary>
internal sealed class NameUses(RunningConfig config, SilenceStore silences, TokenStore tokens, TimeProvider time)
{
    private const int MaxQuoted = 100;

    // A private-use character, which only a glob for every host fits.
    private const string AnyOtherName = "\uE000";

    /// <summary>What a rename may affect, while the new name is not known.</summary>
    public IReadOnlyList<string> Of(MonitoredHost host) =>
        Of(host.Identity, (host with { Name = AnyOtherName, FormerNames = [.. host.FormerNames, host.Name] }).Identity);

    // A token does not follow, since a rename must not give anyone access.
    public IReadOnlyList<string> Of(HostIdentity before, HostIdentity after) =>
    [
        .. InSettings(before, after),
        .. from token in tokens.List()
           let filter = new HostFilter(token.Hosts)
           where filter.Covers(before.Name) != filter.Covers(after.Name)
           select $"The token {token.Name}, which is for {token.Hosts!.Shortened(MaxQuoted)}",
    ];

    public IReadOnlyList<string> InSettings(HostIdentity before, HostIdentity after) =>
    [
        .. from element in config.Current.MaskedXml is { } xml ? XDocument.Parse(xml).Descendants() : []
           where Chooses(element, before) != Chooses(element, after)
           select Describe(element),
        .. from planned in silences.Planned(time.GetUtcNow())
           where planned.Silence.Hosts.Covers(before) != planned.Silence.Hosts.Covers(after)
           select $"The silence of {planned.Silence.Subject.Shortened(MaxQuoted)}",
    ];

    // By the elements' names, so that every section counts without knowing of this.
    private static bool Chooses(XElement element, HostIdentity host) => element.Name.LocalName switch
    {
        "parent" => host.AnswersTo(element.Value.Trim()),
        "host" => element.Parent!.Name.LocalName == "graph" && host.AnswersTo(element.Value.Trim()),
        "hosts" => HostSelector.Parse(element.Value)?.Covers(host) == true,
        _ => false,
    };

    private static string Describe(XElement element)
    {
        // A graph's name is its title, and an override is known by its trigger.
        var owner = element.Ancestors().Where(each => each.Name.LocalName != "graph").Elements()
            .FirstOrDefault(each => each is { Name.LocalName: "name" or "trigger", HasElements: false })?.Value.Trim();
        return $"The {element.Name.LocalName} '{element.Value.Trim().OneLine().Shortened(MaxQuoted)}' "
            + $"in the configuration's <{element.Parent!.Name.LocalName}>"
            + (owner is null ? "" : $" of '{owner.OneLine().Shortened(MaxQuoted)}'");
    }
}
