using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Argus.Head.Platform.Storage.Tables;

/// <summary>
/// An alert: pending until raised, history once cleared. Times are Unix milliseconds, and lists have an item a line.
/// </summary>
internal sealed class AlertRow
{
    public long Id { get; set; }

    public long HostId { get; set; }

    /// <summary>0 from a report, 1 from history, 2 from a source's silence, 3 from events.</summary>
    public int Kind { get; set; }

    /// <summary>Empty for the host itself.</summary>
    public string? Via { get; set; }

    public required string TriggerName { get; set; }

    public required string Description { get; set; }

    public required string Key { get; set; }

    public required string Info { get; set; }

    public string? RaisedInfo { get; set; }

    public long Since { get; set; }

    public long? Raised { get; set; }

    public long? Cleared { get; set; }

    public bool SetsAlarm { get; set; }

    public bool IsUnconfirmed { get; set; }

    public required string Conditions { get; set; }

    public required string Places { get; set; }

    /// <summary>The actions whose last notice of this alert was its raise.</summary>
    public required string Told { get; set; }

    /// <summary>0 for info, 1 for warning, 2 for critical.</summary>
    public int Severity { get; set; }

    public long? LastTold { get; set; }

    public long? WellSince { get; set; }

    /// <summary>The severity that the report gave it.</summary>
    public int? ReportedSeverity { get; set; }

    public bool IsEscalated { get; set; }

    public int Events { get; set; }

    public long? LastEvent { get; set; }

    public bool RaisedInSilence { get; set; }

    public bool ClearedInSilence { get; set; }

    /// <summary>A JSON array of [time, by, note], the oldest first; null for none.</summary>
    public string? Acknowledgements { get; set; }

    public string? DownParent { get; set; }

    public long? HeldUntil { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<AlertRow>
    {
        public void Configure(EntityTypeBuilder<AlertRow> builder)
        {
            builder.ToTable("Alerts").HasOne<HostRow>().WithMany().HasForeignKey(row => row.HostId);
            builder.HasIndex(row => row.Raised);
            builder.HasIndex(row => row.Cleared);
        }
    }
}
