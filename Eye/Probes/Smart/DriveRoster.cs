using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Smart;

/// <param name="Presence">Such as "awake" or "gone".</param>
/// <param name="Reading">Null unless the drive has just told of itself.</param>
internal sealed record DriveStatus(KnownDrive Drive, string Presence, string Verdict, Health Health, DriveReading? Reading);

/// <summary>Matches the readings of one run to the drives that are known, which may sleep, move or vanish.</summary>
/// <param name="now">In Unix seconds.</param>
/// <param name="maxAge">Of a sleeping drive's verdict.</param>
internal sealed class DriveRoster(List<KnownDrive> known, long now, TimeSpan maxAge)
{
    private const int Week = 7 * 86400;

    private readonly List<KnownDrive> _unmatched = [.. known];

    public List<DriveStatus> Match(DriveReading[] readings)
    {
        List<DriveStatus> found = [];
        var silent = readings.Where(each => each is { Identity: null, Passed: null }).ToList();
        foreach (var reading in readings.Except(silent))
        {
            var name = NameOf(reading, readings);
            found.Add(Answered(name, reading, Take(drive => drive.Name == name)));
        }

        // A new drive in the place of an old one has replaced it.
        var newcomers = found.FindAll(each => each.Verdict != "unknown" && !known.Exists(old => old.Name == each.Drive.Name));
        _unmatched.RemoveAll(old => newcomers.Exists(each => each.Drive.Device == old.Device));

        // A silent drive is taken for the one that was at its device, or else for one whose device another now has.
        var inPlace = silent.ConvertAll(reading => Take(drive => drive.Device == reading.Device && drive.GoneAt == 0));
        for (var i = 0; i < silent.Count; i++)
        {
            var device = silent[i].Device;
            var last = inPlace[i] ?? Take(drive => drive.Device == device)
                ?? Take(drive => found.Exists(each => each.Drive.Device == drive.Device));
            found.Add(last is null ? Answered(device, silent[i], null) : Unheard(last, silent[i]));
        }

        // A drive that never told its name is only a device, which another may have taken.
        _unmatched.RemoveAll(old => old.Name == old.Device && Array.Exists(readings, each => each.Device == old.Device));
        found.AddRange(_unmatched.Where(drive => drive.GoneAt == 0 || now - drive.GoneAt < Week).Select(Gone));
        found.Sort((one, other) => string.CompareOrdinal(one.Drive.Name, other.Drive.Name));
        return found;
    }

    // Drives that cannot be told apart are named by their devices too, and stay so.
    private string NameOf(DriveReading reading, DriveReading[] readings) => reading.Identity is not { } identity ? reading.Device
        : readings.Count(each => each.Identity == identity) > 1
            || known.Exists(drive => drive.Name.StartsWith($"{identity} at ", StringComparison.Ordinal))
        ? $"{identity} at {reading.Device}" : identity;

    private KnownDrive? Take(Predicate<KnownDrive> isWanted)
    {
        var drive = _unmatched.Find(isWanted);
        return drive is not null && _unmatched.Remove(drive) ? drive : null;
    }

    private DriveStatus Answered(string name, DriveReading reading, KnownDrive? last)
    {
        if (reading.Passed is null && last is { Verdict: not "unknown" })
        {
            return Unheard(last, reading);
        }

        var grewAt = reading.Reallocated > last?.Reallocated ? now : last?.GrewAt ?? 0;
        var silence = reading.IsAsleep ? "it is asleep, and has not been seen awake" : reading.Silence;
        var health = Health.Worst(
            reading.Findings,
            grewAt > 0 && now - grewAt < Week ? Health.Warning($"reallocated sectors have grown to {reading.Reallocated}") : null,
            silence is null ? null : Health.Unknown(silence));
        var drive = KnownDrive.Of(name, reading, health, now, grewAt);
        var presence = reading.IsAsleep ? "asleep" : reading is { Identity: null, Passed: null } ? "silent" : "awake";
        return new(drive, presence, drive.Verdict, health, reading);
    }

    private DriveStatus Unheard(KnownDrive last, DriveReading reading)
    {
        if (last.Verdict == "unknown" && !reading.IsAsleep)
        {
            return Answered(last.Name, reading, null);
        }

        var drive = last with { Device = reading.Device, GoneAt = 0 };
        if (!reading.IsAsleep)
        {
            var health = Health.Worst(last.Health, reading.Findings, Health.Unknown(reading.Silence!));
            return new(drive, "silent", "unknown", health, null);
        }

        // smartctl also calls a drive asleep that does not say its power mode, as a dead one would not.
        var age = TimeSpan.FromSeconds(now - last.Time);
        var doubt = age > maxAge ? Health.Unknown($"it has not been seen awake for {Durations.Describe(age)}") : null;
        return new(drive, "asleep", last.Verdict, Health.Worst(last.Health, doubt), null);
    }

    private DriveStatus Gone(KnownDrive last) => new(
        last with { GoneAt = last.GoneAt == 0 ? now : last.GoneAt }, "gone", "unknown",
        Health.Worst(Health.Critical($"the drive is gone; it was {last.Device}"), last.Health), null);
}
