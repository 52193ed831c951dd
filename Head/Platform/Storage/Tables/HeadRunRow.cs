using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Argus.Head.Platform.Storage.Tables;

/// <summary>A time during which the Head ran, in Unix milliseconds.</summary>
internal sealed class HeadRunRow
{
    public long Began { get; set; }

    public long Ended { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<HeadRunRow>
    {
        public void Configure(EntityTypeBuilder<HeadRunRow> builder)
        {
            builder.ToTable("HeadRuns").HasKey(row => row.Began);
            builder.Property(row => row.Began).ValueGeneratedNever();
        }
    }
}
