using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Argus.Head.Platform.Storage.Tables;

/// <summary>The samples of one report, until they are folded into blocks.</summary>
internal sealed class JournalRow
{
    /// <summary>The host's id times 2^32, plus a sequence number: a host's rows lie together, and need no index.</summary>
    public long Id { get; set; }

    public required byte[] Entry { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<JournalRow>
    {
        public void Configure(EntityTypeBuilder<JournalRow> builder) =>
            builder.ToTable("SeriesJournal").Property(row => row.Id).ValueGeneratedNever();
    }
}
