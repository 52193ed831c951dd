using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Argus.Head.Platform.Storage.Tables;

/// <summary>An unbroken run of equal results of one check. Times are Unix milliseconds.</summary>
internal sealed class CheckIntervalRow
{
    public long CheckId { get; set; }

    public long Began { get; set; }

    public long Ended { get; set; }

    public bool IsUp { get; set; }

    public long Results { get; set; }

    public required string Reason { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<CheckIntervalRow>
    {
        public void Configure(EntityTypeBuilder<CheckIntervalRow> builder)
        {
            builder.ToTable("CheckSpells").HasKey(row => new { row.CheckId, row.Began });
            builder.HasOne<CheckRow>().WithMany().HasForeignKey(row => row.CheckId);
        }
    }
}
