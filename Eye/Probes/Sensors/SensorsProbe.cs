using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Sensors;

/// <summary>The sensors of /sys/class/hwmon.</summary>
internal sealed class SensorsProbe(string[] ignored, ProbeContext context) : IProbe
{
    public const string Help = """
        Usage: sensors [--ignore NAME]...

        Reports temperatures, fans, power, voltages and currents, and judges them by their chips' own limits.

        Options:
          --ignore NAME            Leave out a sensor, such as 'nct6775 fan3'. It may have * and ?. Repeatable.
        """;

    private const string Chips = "sys/class/hwmon";
    private const int MaxSensors = 1000;

    private readonly SystemRoot _system = context.System;
    private readonly LineState _state = new(context.StatePath);

    public string Name => "sensors";

    public static IProbe Create(string[] arguments, string folder, ProbeContext context) =>
        new ProbeArguments("sensors", arguments, ["--ignore"], [], folder) is { Operands: [] } words
            ? new SensorsProbe(words.All("--ignore"), context)
            : throw new ProbeException("sensors takes only --ignore NAME; quote a name that has spaces");

    public Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        var chips = FindChips();
        if (chips.Count == 0 || Container.IsGuest(_system))
        {
            return Task.FromResult(ProbeResult.Absent(Name, "This machine shows no sensors."));
        }

        // A sensor that has never worked is not connected. One that has worked in this boot is broken.
        var boot = _system.BootId ?? "-";
        HashSet<string> working =
            [.. SystemRoot.Lines(_state.Text) is [var savedBoot, .. var names] && savedBoot == boot ? names : []];
        var sensors = chips.SelectMany(chip => Read(chip, working)).Take(MaxSensors).ToList();
        var result =
            sensors.Count == 0 ? ProbeResult.Absent(Name, "This machine shows no sensors.") : new(ProbeElement.Of(Name, sensors));
        return Task.FromResult(result with { Commit = () => _state.Save(string.Join('\n', [boot, .. working])) });
    }

    // The numbers of hwmon change from boot to boot, so chips of one name are told apart by their devices.
    private List<Chip> FindChips()
    {
        List<Chip> chips = [];
        foreach (var entry in _system.Names(Chips).OrderBy(name => name.PadLeft(12), StringComparer.Ordinal))
        {
            // Old drivers keep the files with the device.
            var folder = _system.Exists($"{Chips}/{entry}/name") ? $"{Chips}/{entry}" : $"{Chips}/{entry}/device";

            // Asking a drive for its temperature can keep it from spinning down.
            if (_system.ReadIfPresent($"{folder}/name")?.Trim() is { } name and not "drivetemp")
            {
                chips.Add(new(name, folder, $"{Chips}/{entry}/device"));
            }
        }

        HashSet<string> taken = [];
        return chips.ConvertAll(chip => chips.Count(other => other.Name == chip.Name) == 1 ? chip : chip with
        {
            Name = Unique(
                Path.GetFileName(_system.LinkTarget(chip.Device)) is not { } device ? chip.Name
                : device.StartsWith(chip.Name, StringComparison.Ordinal) ? device : $"{chip.Name}-{device}",
                taken),
        });
    }

    private static string Unique(string name, HashSet<string> taken)
    {
        var unique = name;
        for (var number = 2; !taken.Add(unique); number++)
        {
            unique = $"{name} #{number}";
        }

        return unique;
    }

    private IEnumerable<XElement> Read(Chip chip, HashSet<string> working)
    {
        // Reading would wake a graphics card that sleeps.
        HashSet<string> files =
            [.. _system.ReadIfPresent($"{chip.Device}/power/runtime_status") == "suspended\n" ? [] : _system.Names(chip.Folder)];
        var inputs =
            files.Where(file => file.Split('_') is [_, "input" or "average"]).Select(file => file.Split('_')[0]).Distinct()
            .OrderBy(input => input.PadLeft(12), StringComparer.Ordinal).ToList();
        HashSet<string> taken = [];
        foreach (var kind in SensorKind.All)
        {
            foreach (var input in inputs.FindAll(each => each.AsSpan().TrimEnd("0123456789").SequenceEqual(kind.Prefix)))
            {
                var name =
                    Unique($"{chip.Name} {(Text("label")?.Trim() is { Length: > 0 } label ? label.OneLine() : input)}", taken);
                if (Array.Exists(ignored, pattern => Glob.Matches(pattern, name)) || Number("enable") == 0)
                {
                    continue;
                }

                var reading = new SensorReading(kind, Number);
                if (reading.Value is not null && !reading.IsFaulty)
                {
                    working.Add(name);
                    yield return kind.ToElement(
                        name, reading.Value, reading.Health, Limit("high", reading.High), Limit("critical", reading.Critical));
                }
                else if (working.Contains(name))
                {
                    // Without limits or a fault it is such as that of a radio which was turned off.
                    var isJudged = reading.IsFaulty || (reading.High ?? reading.Critical) is not null;
                    yield return kind.ToElement(
                        name, null, isJudged ? Health.Unknown("the sensor no longer gives a reading") : null);
                }

                string? Text(string ending) =>
                    files.Contains($"{input}_{ending}") ? _system.ReadIfPresent($"{chip.Folder}/{input}_{ending}") : null;

                double? Number(string ending) =>
                    long.TryParse(Text(ending), CultureInfo.InvariantCulture, out var number) ? number : null;
            }
        }

        static XElement? Limit(string name, double? value) => value is null ? null : new(name, value);
    }

    private sealed record Chip(string Name, string Folder, string Device);
}
