using System.Xml.Linq;
using Argus.Head.Charts.Dashboards;
using Argus.Head.Operations.Forms;
using Argus.Head.Platform.Configuration.Editing;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Pages.Forms;

[Allow(AccessRule.Admin)]
internal sealed class EditDashboardModel : ConfigFormPage
{
    public XElement Dashboard => field ??= DashboardForms.Find(Forms.Open(), Name);

    public string Name => Request.Parameters.RequiredText("dashboard");

    /// <summary>In the form's order, each with the number that its fields end in.</summary>
    public List<(int Number, XElement Panel)> Panels => DashboardForms.PanelsOf(Dashboard) is var panels
        ? [.. DashboardForms.OrderOf(Fields, panels.Count).Select(number => (number, panels[number]))]
        : [];

    protected override IEnumerable<(string, string?)> Defaults => DashboardForms.FieldsOf(Dashboard);

    protected override string Summary => $"changed the dashboard {Name}";

    protected override string Next => Running.Get<DashboardSettings>().Named([Fields.Line("name")!]).Path;

    public static string SubjectOf(XElement panel) => panel.Name.LocalName switch
    {
        "heading" => "Heading",
        "graph" => $"{panel.TextOf("host")}: {panel.TextOf("name") ?? Joined(panel, "datasource")}",
        "compare" => $"{panel.TextOf("datasource")} of {panel.TextOf("hosts") ?? "all hosts"}",
        _ => $"Flows by {panel.TextOf("by") ?? "src"} {panel.TextOf("filter")}".Trim(),
    };

    /// <summary>Whether the last button moved this panel, which then keeps the keyboard's focus.</summary>
    public bool WasMoved(string button, int number) => Is(button, $"{number}");

    protected override void RequireSubject() => _ = Dashboard;

    protected override void Change(ConfigDraft draft) => DashboardForms.Edit(draft, DashboardForms.Find(draft, Name), Fields);

    private static string Joined(XElement panel, string name) =>
        string.Join(", ", panel.Elements(name).Select(each => each.Value.Trim()));
}
