using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Argus.Head.Platform.Storage.Tables;

/// <summary>Something that happened on a host. Times are Unix milliseconds.</summary>
internal sealed class EventRow
{
    /// <summary>Rises with arrival.</summary>
    public long Id { get; set; }

    public long HostId { get; set; }

    public required string Probe { get; set; }

    /// <summary>The id that the probe gave it.</summary>
    public required string EventId { get; set; }

    public long Time { get; set; }

    public long Arrival { get; set; }

    /// <summary>0 for info, 1 for warning, 2 for critical.</summary>
    public int Severity { get; set; }

    public required string Key { get; set; }

    public required string Text { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<EventRow>
    {
        public void Configure(EntityTypeBuilder<EventRow> builder)
        {
            builder.ToTable("Events").HasOne<HostRow>().WithMany().HasForeignKey(row => row.HostId);
            builder.HasIndex(row => new { row.HostId, row.Probe, row.EventId }).IsUnique();
            builder.HasIndex(row => new { row.HostId, row.Time });
            builder.HasIndex(row => row.Time);
            builder.HasIndex(row => row.Arrival);
        }
    }
}
