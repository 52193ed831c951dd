using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Argus.Head.Platform.Storage.Tables;

/// <summary>A notice that one action has yet to deliver. It outlives its alert and its host.</summary>
internal sealed class OutboxRow
{
    public long Id { get; set; }

    public required string ActionName { get; set; }

    /// <summary>The one mail address that it is still owed to; empty while it is owed to all.</summary>
    public required string Recipient { get; set; }

    /// <summary>Unix milliseconds.</summary>
    public long Queued { get; set; }

    public int Failures { get; set; }

    public string? LastError { get; set; }

    /// <summary>As JSON.</summary>
    public required string Notice { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<OutboxRow>
    {
        public void Configure(EntityTypeBuilder<OutboxRow> builder)
        {
            builder.ToTable("Outbox").HasIndex(row => new { row.ActionName, row.Recipient });
            builder.Property(row => row.Recipient).HasDefaultValue("");
        }
    }
}
