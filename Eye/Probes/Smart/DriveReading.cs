using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Smart;

/// <summary>What one run of smartctl says of an ATA, NVMe or SCSI drive.</summary>
internal sealed partial class DriveReading
{
    // Bits of smartctl's exit status.
    private const int Failing = 8, FailedSelfTest = 128;

    private readonly List<SmartctlAnswer> _attributes = [];

    /// <summary>For a drive that gave no answer.</summary>
    public DriveReading(string device, string silence) => (Device, Silence) = (device, silence);

    public DriveReading(string device, SmartctlAnswer answer, int exitCode)
    {
        var nvme = answer["nvme_smart_health_information_log"];
        var scsi = answer["scsi_error_counter_log"];
        _attributes = answer["ata_smart_attributes"]["table"].Items();
        Device = device;
        Identity = $"{answer["model_name"].Text ?? answer["scsi_model_name"].Text} {answer["serial_number"].Text}".Trim()
            is { Length: > 0 } identity ? SafeText.Excerpt(identity, 120) : null;

        // A status from 129 up can also be a signal, so the one in the JSON comes first.
        var status = (int)(answer["smartctl"]["exit_status"].Number ?? exitCode);
        Passed = (status & Failing) != 0 ? false : answer["smart_status"]["passed"].Flag;
        IsAsleep = Passed is null && Sleeping().IsMatch(answer.Messages);
        Silence = Passed is not null ? null
            : answer.Messages is { Length: > 0 } messages ? messages : "the drive gives no SMART verdict";
        Temperature = answer["temperature"]["current"].Number is > 0 and var degrees ? degrees : null;
        Hours = answer["power_on_time"]["hours"].Number;
        Wear = nvme["percentage_used"].Number ?? answer["scsi_percentage_used_endurance_indicator"].Number
            ?? answer["endurance_used"]["current_percent"].Number ?? 100 - _attributes.Find(IsLifeLeft)?["value"].Number;
        Reallocated = Raw(5, "Realloc") ?? Raw(5, "Retired") ?? answer["scsi_grown_defect_list"].Number;
        Pending = Raw(197, "Pending");
        Uncorrectable = Raw(198, "Uncorrect") ?? nvme["media_errors"].Number
            ?? scsi["read"]["total_uncorrected_errors"].Number + (scsi["write"]["total_uncorrected_errors"].Number ?? 0)
            + (scsi["verify"]["total_uncorrected_errors"].Number ?? 0);
        var hottest = answer["temperature"]["op_limit_max"].Number ?? answer["temperature"]["drive_trip"].Number;
        Findings = Health.Worst(
        [
            Passed == false ? Health.Critical("the drive says that it is failing") : null,
            nvme["critical_warning"].Number is > 0 and var bits ? Health.Critical(CriticalWarning((int)bits)) : null,
            .. _attributes.Where(each => each["when_failed"].Text == "now").Select(FailedAttribute),
            Wear >= 90 ? Worn(Wear.Value) : null,
            Pending > 0 ? Health.Warning($"{Pending} sectors cannot be read") : null,
            Uncorrectable > 0 ? Health.Warning($"{Uncorrectable} uncorrectable media errors") : null,
            Reallocated >= 100 ? Health.Warning($"{Reallocated} sectors are reallocated") : null,
            (status & FailedSelfTest) != 0 ? Health.Warning("a self-test has failed") : null,
            hottest > 0 && Temperature >= hottest ? Health.Warning($"{Temperature} °C, with a limit of {hottest} °C") : null,
        ]);
    }

    public string Device { get; }

    /// <summary>The model and the serial number, if the drive told them.</summary>
    public string? Identity { get; }

    public bool? Passed { get; }

    /// <summary>Why there is no verdict, or null.</summary>
    public string? Silence { get; }

    public bool IsAsleep { get; }

    /// <summary>What is wrong, as far as the drive told.</summary>
    public Health Findings { get; } = Health.Ok;

    public double? Temperature { get; }

    public double? Hours { get; }

    public double? Wear { get; }

    public double? Reallocated { get; }

    public double? Pending { get; }

    public double? Uncorrectable { get; }

    // Makers use the same numbers for different things, so the name that smartctl gives must agree.
    private static bool IsLifeLeft(SmartctlAnswer attribute) => attribute["value"].Number <= 100
        && $"{attribute["id"].Number} {attribute["name"].Text}" is "177 Wear_Leveling_Count" or "202 Percent_Lifetime_Remain"
            or "231 SSD_Life_Left" or "233 Media_Wearout_Indicator" or "245 Percent_Life_Remaining";

    private static Health FailedAttribute(SmartctlAnswer attribute)
    {
        var reason = $"{attribute["name"].Text} is past its threshold";
        return attribute["flags"]["prefailure"].Flag == true ? Health.Critical(reason) : Health.Warning(reason);
    }

    private static Health Worn(double percent)
    {
        var reason = $"{percent}% of its rated life is used";
        return percent < 100 ? Health.Warning(reason) : Health.Critical(reason);
    }

    private static string CriticalWarning(int bits)
    {
        string[] meanings =
            ["few spare blocks", "temperature", "degraded reliability", "read-only", "failed memory backup", "read-only memory"];
        return $"critical warning 0x{bits:x2}: {string.Join(", ", meanings.Where((_, bit) => (bits & (1 << bit)) != 0))}";
    }

    [GeneratedRegex(@"Device is in [^;]+ mode, exit")]
    private static partial Regex Sleeping();

    [GeneratedRegex(@"\A[0-9]+(?![0-9x])")]
    private static partial Regex LeadingNumber();

    // The raw value may pack several numbers, of which the text shows the count first.
    private double? Raw(int id, string name) =>
        _attributes.Find(each => each["id"].Number == id && each["name"].Text?.Contains(name) == true)?["raw"] is { } raw
            ? (double?)DecimalNumber.Parse(LeadingNumber().Match(raw["string"].Text ?? "").Value) ?? raw["value"].Number
            : null;
}
