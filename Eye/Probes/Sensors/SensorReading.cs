using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Sensors;

/// <summary>A sensor's value, with its chip's own limits and alarms.</summary>
internal sealed class SensorReading
{
    private readonly SensorKind _kind;
    private readonly Func<string, double?> _read;
    private readonly double? _low;
    private readonly double? _lowest;

    /// <param name="read">Gives the number in the sensor's file of this ending; null if it has none.</param>
    public SensorReading(SensorKind kind, Func<string, double?> read)
    {
        (_kind, _read) = (kind, read);
        Value = Believable("input") ?? Believable("average");
        (High, Critical, _low, _lowest) = (Limit("max"), Limit("crit") ?? Limit("emergency"), Limit("min"), Limit("lcrit"));

        // Boards leave the limits of inputs that they do not use at whatever the chip starts with.
        (_low, High) = _low >= High ? (null, null) : (_low, High);
        (_lowest, Critical) = _lowest >= Critical ? (null, null) : (_lowest, Critical);
    }

    public double? Value { get; }

    public double? High { get; }

    public double? Critical { get; }

    public bool IsFaulty => _read("fault") > 0;

    public Health Health
    {
        get
        {
            // A graphics card or a fan may run at its maximum. Only heat is a fault at the limit itself.
            var (value, margin) = (Value, _kind.Prefix == "temp" ? 0 : 1e-9);
            var high = _kind.Prefix == "fan" ? null : High;
            return value switch
            {
                _ when value >= Critical + margin => Health.Critical($"{Text(value)} has reached the critical {Text(Critical)}"),
                _ when value < _lowest => Health.Critical($"{Text(value)} is below the critical {Text(_lowest)}"),
                _ when value >= high + margin => Health.Warning($"{Text(value)} has reached the limit of {Text(high)}"),
                0 when _low > 0 && _kind.Prefix == "fan" && _read("target") != 0 => Health.Critical("the fan has stopped"),
                _ when value < _low && _read("target") != 0 =>
                    Health.Warning($"{Text(value)} is below the limit of {Text(_low)}"),
                _ => HasAlarm() ? Health.Warning("its chip has raised an alarm") : Health.Ok,
            };
        }
    }

    // An alarm against a limit that was never set means nothing. A chip that shows no limit may still have one.
    private bool HasAlarm() => Raised("crit_alarm", "crit", Critical) || Raised("max_alarm", "max", High)
        || Raised("min_alarm", "min", _low)
        || Raised("alarm", _kind.Prefix == "fan" ? "min" : "max", _kind.Prefix == "fan" ? _low : High);

    private bool Raised(string alarm, string limitFile, double? limit) =>
        _read(alarm) > 0 && (limit is not null || (_read(limitFile) is null && Value != 0));

    private double? Limit(string ending) => Believable(ending) is not 0 and var limit ? limit : null;

    private double? Believable(string ending) =>
        _read(ending) / _kind.PerUnit is { } value && value >= _kind.Lowest && value <= _kind.Highest ? value : null;

    private string Text(double? value) => $"{value:0.##} {_kind.Unit}";
}
