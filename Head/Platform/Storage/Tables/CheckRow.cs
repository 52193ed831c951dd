using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Argus.Head.Platform.Storage.Tables;

/// <summary>Something whose availability is followed: a service check or, with empty names, the host's own reporting.</summary>
internal sealed class CheckRow
{
    public long Id { get; set; }

    public long HostId { get; set; }

    public required string Via { get; set; }

    public required string Probe { get; set; }

    public required string Name { get; set; }

    /// <summary>When it was first seen, in Unix milliseconds.</summary>
    public long Since { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<CheckRow>
    {
        public void Configure(EntityTypeBuilder<CheckRow> builder)
        {
            builder.ToTable("Checks").HasOne<HostRow>().WithMany().HasForeignKey(row => row.HostId);
            builder.HasIndex(row => new { row.HostId, row.Via, row.Probe, row.Name }).IsUnique();
        }
    }
}
