using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Argus.Head.Platform.Storage.Tables;

/// <summary>Consecutive rows of one archive of one series.</summary>
internal sealed class BlockRow
{
    public long HostId { get; set; }

    /// <summary>Seconds for each row.</summary>
    public int Resolution { get; set; }

    /// <summary>Counted from the Unix epoch, so that an old block can never pass for a new one.</summary>
    public long Position { get; set; }

    /// <summary>The series' number within the host.</summary>
    public int Series { get; set; }

    public required byte[] Data { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<BlockRow>
    {
        // The series comes last, so that the blocks which one fold writes share their pages.
        public void Configure(EntityTypeBuilder<BlockRow> builder) =>
            builder.ToTable("SeriesBlocks").HasKey(row => new { row.HostId, row.Resolution, row.Position, row.Series });
    }
}
