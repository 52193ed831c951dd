using System.Xml.Linq;
using Argus.Head.Charts.Dashboards;
using Argus.Head.Charts.Graphs;
using Argus.Head.Platform.Configuration.Editing;

namespace Argus.Head.Operations.Forms;

/// <summary>Adds panels to dashboards, and renames, reorders and removes them.</summary>
internal static class DashboardForms
{
    private const string UsualRange = "1d";

    /// <summary>The dashboard that a panel is to go on: the chosen one, or else a new one.</summary>
    public static string TargetOf(QueryValues fields) =>
        fields.Line("dashboard") ?? fields.Needed("name", "a name for the new dashboard");

    /// <param name="range">What its graph shows now.</param>
    public static void AddPanel(ConfigDraft draft, XElement panel, TimeRange range, QueryValues fields)
    {
        var keepsRange = fields.Text("range") != "dashboard";
        var length = Durations.Compact(TimeSpan.FromSeconds(Math.Max(range.Seconds, 60)));
        var dashboard = fields.Line("dashboard") is { } chosen ? Find(draft, chosen) : null;
        if (dashboard is null)
        {
            var own = keepsRange && range.IsLive && length != UsualRange ? new XElement("range", length) : null;
            dashboard = draft.Append(
                draft.Section("dashboards"), new("dashboard", FormFields.Setting("name", TargetOf(fields), "name"), own));
        }

        // A panel without a range of its own follows the dashboard's time control.
        var isSame = range.IsLive && Durations.TryParse(dashboard.TextOf("range") ?? UsualRange, out var usual)
            && Durations.Compact(usual) == length;
        panel.AddFirst(fields.Optional("title"));
        if (keepsRange && !isSame)
        {
            panel.Add(range.IsLive ? new[] { new XElement("range", length) } : [Time("from", range.From), Time("to", range.To)]);
        }

        panel.Add(fields.Has("wide") ? new XElement("wide", true) : null);
        draft.Append(dashboard, panel);

        static XElement Time(string name, long seconds) => new(name, Instants.Iso(DateTimeOffset.FromUnixTimeSeconds(seconds)));
    }

    /// <exception cref="RequestException">There is none of this name.</exception>
    public static XElement Find(ConfigDraft draft, string name) => draft.All("dashboards", "dashboard")
        .FirstOrDefault(each => name.Equals(each.TextOf("name")?.OneLine(), StringComparison.OrdinalIgnoreCase))
        ?? throw RequestException.NotFound($"The configuration has no dashboard named '{name.Shortened(200)}'.").At("dashboard");

    public static List<XElement> PanelsOf(XElement dashboard) =>
        [.. dashboard.Elements().Where(each => DashboardSettings.PanelNames.Contains(each.Name.LocalName))];

    /// <summary>The fields of the form that edits a dashboard, as it is now. Those of a panel end in its number.</summary>
    public static IEnumerable<(string, string?)> FieldsOf(XElement dashboard) =>
    [
        ("basis", dashboard.Id),
        ("name", dashboard.TextOf("name")),
        ("description", dashboard.TextOf("description")),
        ("range", dashboard.TextOf("range")),
        .. PanelsOf(dashboard).SelectMany((panel, number) => new (string, string?)[]
        {
            ("order", $"{number}"),
            ($"title-{number}", panel.Name == "heading" ? panel.Value.Trim() : panel.TextOf("title")),
            ($"range-{number}", panel.TextOf("range")),
            ($"wide-{number}", ConfigValues.BooleanOf(panel.TextOf("wide") ?? "") == true ? "on" : null),
        }).Where(field => field.Item2 is not null),
    ];

    /// <summary>The numbers of the panels in the form's order, after the move that its button asks for.</summary>
    public static List<int> OrderOf(QueryValues fields, int count)
    {
        List<int> order =
        [
            .. fields.All("order").Select(text => int.TryParse(text, out var number) ? number : -1)
                .Where(number => number >= 0 && number < count).Union(Enumerable.Range(0, count)),
        ];
        foreach (var (button, step) in new[] { ("up", -1), ("down", 1) })
        {
            var place = order.IndexOf(fields.Integer(button, 0, int.MaxValue) ?? -1);
            if (place >= 0 && place + step >= 0 && place + step < count)
            {
                (order[place], order[place + step]) = (order[place + step], order[place]);
            }
        }

        return order;
    }

    /// <summary>Whether the fields are for an earlier state of the dashboard, whose panels had other numbers.</summary>
    public static bool IsOutdated(XElement dashboard, QueryValues fields) => fields.Text("basis") != dashboard.Id;

    public static void Edit(ConfigDraft draft, XElement dashboard, QueryValues fields)
    {
        if (IsOutdated(dashboard, fields))
        {
            throw RequestException.Conflict("The dashboard has changed since you opened this form, so it cannot be saved.");
        }

        var panels = PanelsOf(dashboard);
        draft.Set(dashboard, "name", fields.Required("name", "the dashboard's name"));
        SetUnlessSame(draft, dashboard, "description", fields.Optional("description"));
        draft.Set(dashboard, "range", fields.Optional("range"));
        ConfigDraft.Reorder([.. OrderOf(fields, panels.Count).Select(number => panels[number])]);
        foreach (var (number, panel) in panels.Index())
        {
            EditPanel(draft, panel, number, fields);
        }

        if (fields.Line("heading") is { } heading)
        {
            draft.Append(dashboard, FormFields.Setting("heading", heading, "heading"));
        }
    }

    private static void EditPanel(ConfigDraft draft, XElement panel, int number, QueryValues fields)
    {
        if (fields.Has($"remove-{number}"))
        {
            ConfigDraft.Remove(panel);
            return;
        }

        if (panel.Name == "heading")
        {
            ConfigDraft.SetText(panel, Own("title") ?? throw FormFields.Wrong($"title-{number}", "Fill in the heading."));
            return;
        }

        SetUnlessSame(draft, panel, "title", Own("title"));
        draft.Set(panel, "range", Own("range"));
        if (Own("range") is not null)
        {
            draft.Set(panel, "from", null);
            draft.Set(panel, "to", null);
        }

        if (fields.Has($"wide-{number}") != (ConfigValues.BooleanOf(panel.TextOf("wide") ?? "") == true))
        {
            draft.Set(panel, "wide", fields.Has($"wide-{number}") ? new("wide", true) : null);
        }

        XElement? Own(string name) =>
            fields.Line($"{name}-{number}") is { } text ? FormFields.Setting(name, text, $"{name}-{number}") : null;
    }

    // A field holds one line, so text that the file wraps comes back changed though nobody touched it.
    private static void SetUnlessSame(ConfigDraft draft, XElement parent, string name, XElement? setting)
    {
        if (Squeezed(parent.TextOf(name)) != Squeezed(setting?.Value))
        {
            draft.Set(parent, name, setting);
        }

        static string Squeezed(string? text) =>
            string.Join(' ', (text ?? "").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }
}
