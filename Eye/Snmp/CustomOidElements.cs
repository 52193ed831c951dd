using Argus.Eye.Reports;
using Argus.Eye.Snmp.Interfaces;
using Argus.Eye.Snmp.Options;
using Argus.Eye.Snmp.Protocol;

namespace Argus.Eye.Snmp;

/// <summary>Turns one poll's custom OIDs into <c>scalar</c> and <c>table</c> elements.</summary>
internal sealed class CustomOidElements(CounterTracker tracker, InterfaceSnapshot snapshot)
{
    public List<XElement> Of(CustomOids custom) =>
    [
        .. custom.Scalars.Select(each => Scalar(each.Wanted, each.Found)),
        .. custom.Tables.SelectMany(table => table.Select(each => Note(each.Found)).OfType<XElement>().Prepend(Table(table))),
    ];

    private static XElement? Note(Column column) =>
        (column.Problem ?? (column.Rows.Count == 0 ? $"The device has nothing below {column.Root}." : null)) is { } text
            ? ProbeElement.Note(text)
            : null;

    private XElement Scalar(NamedOid wanted, SnmpValue? value)
    {
        var element = value is null
            ? new XElement("scalar", new XAttribute("error", $"the device has no {wanted.Oid}"))
            : Cell("scalar", wanted.Name, wanted, wanted.Oid, value);
        element.SetAttributeValue("name", wanted.Name);
        return element;
    }

    private XElement Table((NamedOid Wanted, Column Found)[] columns)
    {
        var labels = columns.FirstOrDefault(each => each.Wanted.Type == "label").Found?.Rows;
        var indexes = columns.SelectMany(each => each.Found.Rows.Keys).Distinct().Order(Oid.Order).ToList();
        var names = RowNames.Of([.. indexes.Select(index =>
            (index, labels is null ? $"{index}" : labels.GetValueOrDefault(index)?.Text, (string?)null))]);
        return new("table", new XAttribute("name", columns[0].Wanted.Table!), indexes.Zip(names, (index, row) => new XElement(
            "row",
            new XAttribute("index", index.ToString()),
            new XAttribute("name", row),
            columns.Where(each => each.Found.Rows != labels && each.Found.Rows.ContainsKey(index)).Select(each => Cell(
                each.Wanted.Name,
                GraphBuilder.SeriesName(each.Wanted.FullName, row),
                each.Wanted,
                each.Wanted.Oid.Append(index),
                each.Found.Rows[index])))));
    }

    private XElement Cell(string element, string series, NamedOid wanted, Oid name, SnmpValue value)
    {
        var graph = new GraphBuilder(wanted.FullName, wanted.Unit);
        switch (wanted.Type)
        {
            case "counter" when value.Unsigned is { } count:
                var wraps = value.Tag == BerTag.Counter32;
                var counter = graph.Counter(element, series, count);
                counter.SetAttributeValue(ReportNames.Arg + ReportNames.Bits, wraps ? 32 : null);
                var (key, now) = ($"further {series}", new SizedCounter(count, wraps ? 32 : 64, snapshot.DiscontinuityOf(name)));
                if ((wraps ? tracker.Enter(key, now).Total : tracker.EnterUnwrapped(key, now)) is null)
                {
                    counter.RemoveNodes();
                }

                return counter;
            case "gauge" or "unsigned" when GaugeValue.Of(name, value, isUnsigned: wanted.Type == "unsigned") is { } real:
                // Unrounded, and with no exponent, which XPath 1.0 cannot read.
                var gauge = graph.Gauge(element, series, null);
                gauge.Value = (real / wanted.Divisor).ToString("0.############", CultureInfo.InvariantCulture);
                return gauge;
            case "counter" or "gauge" or "unsigned":
                var kind = wanted.Type == "counter" ? "counter" : "gauge";
                return new(element, new XAttribute("error", $"'{value.Text}' is not a number that a {kind} can hold"));
            default:
                return new(element, wanted.Type == "hex" ? value.Hex : value.Text);
        }
    }
}
