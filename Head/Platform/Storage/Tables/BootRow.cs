using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Argus.Head.Platform.Storage.Tables;

/// <summary>One boot of a host, as one Eye named it.</summary>
internal sealed class BootRow
{
    public long HostId { get; set; }

    /// <summary>Empty for the host's own Eye.</summary>
    public required string Via { get; set; }

    /// <summary>Empty for the boot in which an Eye that watches from outside first found the host.</summary>
    public required string Boot { get; set; }

    /// <summary>The time of its earliest report, in Unix milliseconds.</summary>
    public long FirstSeen { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<BootRow>
    {
        public void Configure(EntityTypeBuilder<BootRow> builder)
        {
            builder.ToTable("Boots").HasKey(row => new { row.HostId, row.Via, row.Boot });
            builder.HasOne<HostRow>().WithMany().HasForeignKey(row => row.HostId);
        }
    }
}
