using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Argus.Head.Storage.Tables;

/// <summary>The latest report of one host through one Eye. Times are Unix milliseconds, and lists have an item a line.</summary>
internal sealed class LatestReportRow
{
    public long HostId { get; set; }

    /// <summary>Empty for the host's own Eye.</summary>
    public required string Via { get; set; }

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
            builder.ToTable("LatestReports").HasKey(row => new { row.HostId, row.Via });
            builder.HasOne<HostRow>().WithMany().HasForeignKey(row => row.HostId);
        }
    }
}
