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
    private const string Unpluggable = "may-go";

    private readonly SystemRoot _system = context.System;
    private readonly LineState _state = new(context.StatePath);

    public string Name => "sensors";

    public static IProbe Create(string[] arguments, string folder, ProbeContext context) =>
        new ProbeArguments("sensors", arguments, ["--ignore"], [], folder) is { Operands: [] } words
            ? new SensorsProbe(words.All("--ignore"), context)
            : throw new ProbeException("sensors takes only --ignore NAME; quote a name that has spaces");

    public Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        var (chips, absent) = (FindChips(), ProbeResult.Absent(Name, "This machine shows no sensors."));
        if (chips.Count + _state.Text.Length == 0 || Container.IsGuest(_system))
        {
            return Task.FromResult(absent);
        }

        // A sensor that has never worked is not connected. One that has worked in this boot is broken.
        var (boot, rows) = (_system.BootId ?? "-", _state.Rows());
        var missing = rows.Count > 0 && rows[0][0] == boot
            ? rows.FindAll(row => row.Length == 4).ConvertAll(row => new Known(row[0], row[1], row[2], row[3] == Unpluggable))
            : [];
        List<Known> working = [];
        var sensors = chips.SelectMany(chip => Read(chip, missing, working)).Take(MaxSensors).ToList();
        List<XElement> events = [];
        foreach (var gone in missing.Where(each => !IsIgnored(each.Name)).Take(MaxSensors - sensors.Count))
        {
            if (gone.MayGo)
            {
                var now = context.Time.GetUtcNow();
                events.Add(EventElement.Of(
                    $"gone {gone.Name} {now.ToUnixTimeSeconds()}", now, EventElement.Info, gone.Name,
                    $"{gone.Name} has been unplugged"));
            }
            else if (Array.Find(SensorKind.All, each => each.Name == gone.Kind) is { } kind)
            {
                working.Add(gone);
                sensors.Add(kind.ToElement(gone.Name, null, Health.Unknown("the sensor is gone")));
            }
        }

        var result = sensors.Count + events.Count == 0 ? absent : new(ProbeElement.Of(Name, sensors, events));
        var lines = working.ConvertAll(each => $"{each.Id}\t{each.Name}\t{each.Kind}\t{(each.MayGo ? Unpluggable : "")}");
        return Task.FromResult(result with { Commit = () => _state.Save(string.Join('\n', [boot, .. lines])) });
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
                var (device, path) = ($"{Chips}/{entry}/device", _system.LinkTarget($"{Chips}/{entry}") ?? "");
                chips.Add(new(
                    name, folder, device, $"{name} {Path.GetFileName(_system.LinkTarget(device)) ?? entry}",
                    IsPlugged: path.Contains("/usb") || path.Contains("/uhid/") || path.Contains("/bluetooth/")));
            }
        }

        HashSet<string> taken = [];
        return chips.ConvertAll(chip => chips.Count(other => other.Name == chip.Name) == 1 ? chip : chip with
        {
            HasTwin = true,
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

    /// <param name="missing">Those that have worked. Each that is found is taken out.</param>
    /// <param name="working">Takes those to remember.</param>
    private IEnumerable<XElement> Read(Chip chip, List<Known> missing, List<Known> working)
    {
        // Reading would wake a graphics card that sleeps.
        if (_system.ReadIfPresent($"{chip.Device}/power/runtime_status") == "suspended\n")
        {
            var asleep = missing.FindAll(each => each.Id.StartsWith($"{chip.Id} ", StringComparison.Ordinal));
            working.AddRange(asleep);
            missing.RemoveAll(asleep.Contains);
            yield break;
        }

        HashSet<string> files = [.. _system.Names(chip.Folder)];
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

                // A chip that comes back may have another number. One whose twin has gone keeps its name.
                var id = $"{chip.Id} {input}";
                var known = missing.Find(each => each.Id == id) ?? missing.Find(each => each.Name == name);
                name = known is null || chip.HasTwin ? name : known.Name;
                missing.RemoveAll(each => each == known);
                if (IsIgnored(name) || Number("enable") == 0)
                {
                    continue;
                }

                var reading = new SensorReading(kind, Number);
                if (reading.Value is not null && !reading.IsFaulty)
                {
                    working.Add(new(id, name, kind.Name, chip.IsPlugged && reading.Health.IsOk));
                    yield return kind.ToElement(
                        name, reading.Value, reading.Health, Limit("high", reading.High), Limit("critical", reading.Critical));
                }
                else if (known is not null)
                {
                    working.Add(known with { Id = id, Name = name });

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

    private bool IsIgnored(string name) => Array.Exists(ignored, pattern => Glob.Matches(pattern, name));

    /// <param name="Id">Stays the same when another chip of its name comes or goes.</param>
    /// <param name="IsPlugged">Whether it hangs on USB or Bluetooth.</param>
    private sealed record Chip(string Name, string Folder, string Device, string Id, bool IsPlugged, bool HasTwin = false);

    /// <param name="MayGo">Whether it can be unplugged, and was well.</param>
    private sealed record Known(string Id, string Name, string Kind, bool MayGo);
}
