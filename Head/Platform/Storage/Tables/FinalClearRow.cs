using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Argus.Head.Platform.Storage.Tables;

/// <summary>
/// The clear of an alert whose host was removed, which the feed still has to give. Times are Unix milliseconds.
/// </summary>
internal sealed class FinalClearRow
{
    /// <summary>The alert's.</summary>
    public long Id { get; set; }

    public required string Host { get; set; }

    public required string Via { get; set; }

    public required string TriggerName { get; set; }

    public required string Description { get; set; }

    public required string Key { get; set; }

    public required string Info { get; set; }

    public int Severity { get; set; }

    public long Since { get; set; }

    public long Cleared { get; set; }

    public bool InSilence { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<FinalClearRow>
    {
        public void Configure(EntityTypeBuilder<FinalClearRow> builder) =>
            builder.ToTable("FinalClears").Property(row => row.Id).ValueGeneratedNever();
    }
}
