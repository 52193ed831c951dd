using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Argus.Head.Platform.Storage.Tables;

/// <summary>What one action has delivered and dropped. Times are Unix milliseconds.</summary>
internal sealed class ActionRecordRow
{
    public required string ActionName { get; set; }

    public long? LastDelivered { get; set; }

    public int Dropped { get; set; }

    public long? DropTime { get; set; }

    /// <summary>The headline of the last notice that was dropped.</summary>
    public string? DropNotice { get; set; }

    public string? DropCause { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<ActionRecordRow>
    {
        public void Configure(EntityTypeBuilder<ActionRecordRow> builder) =>
            builder.ToTable("ActionRecords").HasKey(row => row.ActionName);
    }
}
