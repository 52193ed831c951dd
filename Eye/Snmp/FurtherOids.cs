using System.Globalization;
using System.Xml.Linq;
using Argus.Eye.Reports;
using Argus.Eye.Snmp.Interfaces;
using Argus.Eye.Snmp.Options;
using Argus.Eye.Snmp.Protocol;

namespace Argus.Eye.Snmp;

/// <summary>Reads the scalars and tables that the user named.</summary>
internal static class FurtherOids
{
    /// <returns>What was read, and why the probe has failed if it has.</returns>
    public static async Task<(List<XElement> Elements, string? Error)> ReadAsync(
        ISnmpClient client, IReadOnlyList<NamedOid> wanted, CancellationToken cancellation)
    {
        var scalars = wanted.Where(each => each.Table is null).ToList();
        var values = await client.GetAsync([.. scalars.Select(each => each.Oid)], cancellation);

        // MIBs list a scalar without the .0 that its instance needs.
        var instances = await client.GetAsync([.. scalars.Where(each => !values.ContainsKey(each.Oid)).Select(each => each.Oid.Append(0))], cancellation);
        List<XElement> elements =
            [.. scalars.Select(each => Scalar(each, values.GetValueOrDefault(each.Oid) ?? instances.GetValueOrDefault(each.Oid.Append(0))))];
        string? error = null;
        foreach (var table in wanted.Where(each => each.Table is not null).GroupBy(each => each.Table!))
        {
            var columns = await client.WalkAsync([.. table.Select(each => each.Oid)], cancellation);
            if (columns.FirstOrDefault(column => column.Overflow is not null) is { } endless)
            {
                error ??= $"the table {table.Key} was left out: {endless.Overflow}";
                continue;
            }

            elements.Add(Table(table.Key, [.. table.Zip(columns)]));
            elements.AddRange(columns
                .Select(column => column.Problem ?? (column.Rows.Count == 0 ? $"The device has nothing below {column.Root}." : null))
                .OfType<string>().Select(ProbeElement.Note));
        }

        return (elements, error);
    }

    private static XElement Scalar(NamedOid wanted, SnmpValue? value)
    {
        var element = value is null
            ? new XElement("scalar", new XAttribute("error", $"the device has no {wanted.Oid}"))
            : Cell("scalar", wanted.Name, wanted, value);
        element.SetAttributeValue("name", wanted.Name);
        return element;
    }

    private static XElement Table(string name, (NamedOid Wanted, Column Found)[] columns)
    {
        var labels = columns.FirstOrDefault(each => each.Wanted.Type == "label").Found?.Rows;
        var indexes = columns.SelectMany(each => each.Found.Rows.Keys).Distinct().Order(Oid.Order).ToList();
        var names = RowNames.Of([.. indexes.Select(index => (index, labels is null ? $"{index}" : labels.GetValueOrDefault(index)?.Text, (string?)null))]);
        return new("table", new XAttribute("name", name), indexes.Zip(names, (index, row) => new XElement(
            "row",
            new XAttribute("index", index.ToString()),
            new XAttribute("name", row),
            columns.Where(each => each.Found.Rows != labels && each.Found.Rows.ContainsKey(index)).Select(each =>
                Cell(each.Wanted.Name, Graph.SeriesName(each.Wanted.FullName, row), each.Wanted, each.Found.Rows[index])))));
    }

    private static XElement Cell(string element, string series, NamedOid wanted, SnmpValue value)
    {
        var graph = new Graph(wanted.FullName, wanted.Unit);
        switch (wanted.Type)
        {
            case "counter" when value.Unsigned is { } count:
                var counter = graph.Counter(element, series, count);
                counter.SetAttributeValue(XName.Get(ReportNames.Bits, ReportNames.Namespace), value.Tag == BerTag.Counter32 ? 32 : null);
                return counter;
            case "gauge" when value.Real is { } real:
                // Unrounded, and with no exponent, which XPath 1.0 cannot read.
                var gauge = graph.Gauge(element, series, null);
                gauge.Value = (real / wanted.Divisor).ToString("0.############", CultureInfo.InvariantCulture);
                return gauge;
            case "counter" or "gauge":
                return new(element, new XAttribute("error", $"'{value.Text}' is not a number that a {wanted.Type} can hold"));
            default:
                return new(element, wanted.Type == "hex" ? value.Hex : value.Text);
        }
    }
}
