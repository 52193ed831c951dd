using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Argus.Head.Platform.Storage.Tables;

/// <summary>One source of a host, with its latest report. Times are Unix milliseconds, and lists have an item a line.</summary>
internal sealed class LatestReportRow
{
    public long HostId { get; set; }

    public int Number { get; set; }

    /// <summary>Empty if it speaks as the host itself.</summary>
    public required string Via { get; set; }

    /// <summary>The Eye's version, or empty if it gives none; null for a script.</summary>
    public string? Eye { get; set; }

    /// <summary>The <c>source</c> attribute of its reports.</summary>
    public string? Sender { get; set; }

    /// <summary>Null in a row from version 1, until its next report.</summary>
    public string? Probes { get; set; }

    public bool StatesHeartbeat { get; set; }

    /// <summary>Seconds between its latest reports.</summary>
    public required string Gaps { get; set; }

    /// <summary>The latest date on any of its reports.</summary>
    public long Newest { get; set; }

    /// <summary>Milliseconds by which its clock is behind; null unless that has gone back.</summary>
    public long? Lag { get; set; }

    public bool IsUnreachable { get; set; }

    public bool IsSuperseded { get; set; }

    public long Time { get; set; }

    public long Arrival { get; set; }

    public long LastHeard { get; set; }

    public int Heartbeat { get; set; }

    public required string Tags { get; set; }

    public required string ProbeErrors { get; set; }

    public required string Warnings { get; set; }

    public required string Boots { get; set; }

    public long? LastConflict { get; set; }

    /// <summary>What goes into the gaps of its <see cref="ReportSkeletonRow"/>.</summary>
    public required byte[] Fills { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<LatestReportRow>
    {
        public void Configure(EntityTypeBuilder<LatestReportRow> builder)
        {
            builder.ToTable("LatestReports").HasKey(row => new { row.HostId, row.Number });
            builder.HasOne<HostRow>().WithMany().HasForeignKey(row => row.HostId);
        }
    }
}
