using System.Xml.Linq;
using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Selection;

namespace Argus.Head.Alerting.Previews;

/// <summary>An XPath trigger that is only being tried.</summary>
internal sealed record TriggerDraft(string Expression, HostSelection Hosts)
{
    public string? Description { get; init; }

    public string? Threshold { get; init; }

    public string? Key { get; init; }

    public string? Name { get; init; }

    /// <summary>Both what is tried and what is offered for pasting are made of this, so they cannot differ.</summary>
    public XElement Parameters => new(
        "parameters",
        new XElement("expression", Expression),
        ConfigSnippet.Optional("threshold", Threshold),
        ConfigSnippet.Optional("description", Description),
        ConfigSnippet.Optional("key", Key));

    public static TriggerDraft Read(QueryValues query, HostFilter visible)
    {
        // Read only to refuse control characters.
        _ = Field("hosts");
        return new(Field("expression") ?? throw RequestException.Invalid("The parameter expression is missing."),
            HostSelection.Read(query, visible))
        {
            Description = Field("description"),
            Threshold = Field("threshold"),
            Key = Field("key"),
            Name = Field("name")?.OneLine(),
        };

        string? Field(string name) => query.Text(name)?.Replace("\r\n", "\n").Trim() switch
        {
            null or "" => null,
            var text when ConfigSnippet.CanHold(text) => text,
            _ => throw RequestException.Invalid($"{name} holds a control character, which XML cannot.").At(name),
        };
    }

    /// <exception cref="RequestException">With the errors that loading it in the configuration would give.</exception>
    public Trigger Compile(TriggerSettings settings)
    {
        var document = new ConfigDocument("draft");
        var condition = XPathCondition.Read(new(Parameters, document), settings.Namespaces);
        var errors = document.Problems.Where(problem => problem.IsError)
            .Select(problem => problem.Cause.TrimEnd('.') + ".").ToList();
        return condition is not null && errors.Count == 0
            ? new("draft", "", TimeSpan.Zero, [new("draft", condition)], [])
            : throw RequestException.Invalid(
                string.Join(' ', errors.Select(error => char.ToUpperInvariant(error[0]) + error[1..])))
                .At(document.Problems.Find(problem => problem.IsError)?.Section ?? "expression");
    }
}
