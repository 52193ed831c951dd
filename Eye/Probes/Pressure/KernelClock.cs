using System.Runtime.InteropServices;
using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Pressure;

/// <summary>What a time service has told the kernel about its clock.</summary>
/// <param name="MaxErrorMicroseconds">It grows while no service corrects the clock, and stops at 16 seconds.</param>
internal sealed partial record KernelClock(long MaxErrorMicroseconds)
{
    // The kernel's own flag is no guide: chrony leaves it set unless it is to write the hardware clock.
    public bool IsSynchronised => MaxErrorMicroseconds < 16_000_000;

    /// <summary>Null where the call is forbidden.</summary>
    public static KernelClock? Read()
    {
        // The fourth word of struct timex. With a first of zero, nothing is set.
        Span<long> timex = stackalloc long[32];
        timex.Clear();
        return OperatingSystem.IsLinux() && Environment.Is64BitProcess && AdjustTime(ref timex[0]) >= 0 ? new(timex[3]) : null;
    }

    /// <param name="isExpected">
    /// False for a machine that has never had a time service, as a guest whose host sets its clock.
    /// </param>
    public XElement ToElement(bool isExpected) => new(
        "clock",
        new XAttribute(ReportNames.Name, "system"),
        (IsSynchronised ? Health.Ok : isExpected ? Health.Warning("it is no longer synchronised") : null)?.ToAttributes(),
        new XElement("synchronised", IsSynchronised),
        IsSynchronised
            ? new GraphBuilder("Greatest error of the clock", "ms")
                .Gauge("max-error-ms", "clock-error-ms", MaxErrorMicroseconds / 1e3)
            : null);

    [LibraryImport("libc", EntryPoint = "adjtimex")]
    private static partial int AdjustTime(ref long timex);
}
