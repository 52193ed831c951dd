using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Argus.Head.Platform.Storage.Tables;

/// <summary>A silence or a maintenance window. Times are Unix milliseconds; the rest is in the API's syntax.</summary>
internal sealed class SilenceRow
{
    public long Id { get; set; }

    public required string Hosts { get; set; }

    public string? TriggerName { get; set; }

    public string? Item { get; set; }

    public required string Note { get; set; }

    public required string CreatedBy { get; set; }

    public long Starts { get; set; }

    /// <summary>Null for a window that recurs for ever.</summary>
    public long? Ends { get; set; }

    public required string Zone { get; set; }

    /// <summary>Null unless it recurs.</summary>
    public string? Days { get; set; }

    /// <summary>Seconds after midnight on the wall clock.</summary>
    public long? At { get; set; }

    /// <summary>The same, for its end; null if it has a duration.</summary>
    public long? Until { get; set; }

    /// <summary>Seconds.</summary>
    public long? Duration { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<SilenceRow>
    {
        public void Configure(EntityTypeBuilder<SilenceRow> builder) => builder.ToTable("Silences");
    }
}
