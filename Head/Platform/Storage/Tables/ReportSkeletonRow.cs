using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Argus.Head.Platform.Storage.Tables;

/// <summary>The part of a latest report that seldom changes. It stands apart so that most reports need not write it.</summary>
internal sealed class ReportSkeletonRow
{
    public long HostId { get; set; }

    public int Number { get; set; }

    public required byte[] Skeleton { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<ReportSkeletonRow>
    {
        public void Configure(EntityTypeBuilder<ReportSkeletonRow> builder)
        {
            builder.ToTable("ReportSkeletons").HasKey(row => new { row.HostId, row.Number });
            builder.HasOne<LatestReportRow>().WithOne().HasForeignKey<ReportSkeletonRow>(row => new { row.HostId, row.Number });
        }
    }
}
