using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Argus.Head.Platform.Storage.Tables;

internal sealed class SeriesRow
{
    /// <summary>The host's id times 2^32, plus the series' number within the host.</summary>
    public long Id { get; set; }

    public required string Name { get; set; }

    public string? Unit { get; set; }

    public string? Graph { get; set; }

    /// <summary>Milliseconds for which the host has reported without this series, as of the last fold.</summary>
    public long Absence { get; set; }

    /// <summary>Null until the first fold.</summary>
    public byte[]? State { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<SeriesRow>
    {
        public void Configure(EntityTypeBuilder<SeriesRow> builder) =>
            builder.ToTable("Series").Property(row => row.Id).ValueGeneratedNever();
    }
}
