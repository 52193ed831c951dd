using Argus.Eye.Probes;
using Argus.Eye.Snmp.Protocol;

namespace Argus.Eye.Snmp.Options;

/// <summary>A <c>--scalar</c> or <c>--column</c>.</summary>
/// <param name="Table">Null for a scalar.</param>
/// <param name="Divisor">Turns a gauge in tenths, say, into its unit.</param>
internal sealed partial record NamedOid(string? Table, string Name, Oid Oid, string Type, double Divisor, string? Unit)
{
    public string FullName => Table is null ? Name : $"{Table}.{Name}";

    public static NamedOid Parse(string text, bool isColumn)
    {
        var match = Form().Match(text);
        string? Part(string name) => match.Groups[name] is { Success: true } group ? group.Value : null;

        if (!match.Success || (Part("table") is not null) != isColumn || Oid.TryParse(Part("oid")!) is not { } oid
            || (!isColumn && Part("type") == "label"))
        {
            throw new ProbeException(isColumn
                ? "--column must be TABLE.NAME=OID,TYPE[,UNIT] with a numeric OID; "
                    + "TYPE is gauge[/N], unsigned[/N], counter, text, hex or label"
                : "--scalar must be NAME=OID,TYPE[,UNIT] with a numeric OID; "
                    + "TYPE is gauge[/N], unsigned[/N], counter, text or hex");
        }

        var divisor = double.Parse(Part("divisor") ?? "1", CultureInfo.InvariantCulture);
        return new(Part("table"), Part("name")!, oid, Part("type")!, divisor, Part("unit"));
    }

    [GeneratedRegex(@"\A((?<table>[A-Za-z][A-Za-z0-9_-]{0,39})\.)?(?<name>[A-Za-z][A-Za-z0-9_-]{0,39})=(?<oid>[0-9.]+),"
        + @"((?<type>gauge|unsigned)(/(?<divisor>[1-9][0-9]{0,11}))?|(?<type>counter|text|hex|label))"
        + @"(,(?<unit>\P{C}{1,40}))?\z")]
    private static partial Regex Form();
}
