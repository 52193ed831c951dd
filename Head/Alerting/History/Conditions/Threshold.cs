using Argus.Head.Alerting.Conditions;

namespace Argus.Head.Alerting.History.Conditions;

/// <summary>A condition's <c>above</c> or <c>below</c>.</summary>
internal sealed record Threshold(Quantity Limit, bool IsUpper)
{
    public static Threshold? Read(ConfigElement parameters)
    {
        var (above, below) = (parameters.Child("above"), parameters.Child("below"));
        if ((above is null) == (below is null))
        {
            (below ?? parameters).Error("<parameters> needs exactly one of <above> and <below>");
        }

        return (Quantity.Read(above) ?? Quantity.Read(below)) is { } limit ? new(limit, above is not null) : null;
    }

    public bool IsPassedBy(double value, string? unit) => IsUpper ? value > Limit.In(unit) : value < Limit.In(unit);

    public string Describe(string? unit) => $"{(IsUpper ? "above" : "below")} {Units.Format(Limit.In(unit), unit)}";
}
