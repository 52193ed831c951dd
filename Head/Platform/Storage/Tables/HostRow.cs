using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Argus.Head.Platform.Storage.Tables;

internal sealed class HostRow
{
    /// <summary>Never given out twice, so nothing left of a removed host can pass to a new one.</summary>
    public long Id { get; set; }

    /// <summary>As first reported. SQLite folds only ASCII case, so the Head itself keeps names distinct.</summary>
    public required string Name { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<HostRow>
    {
        public void Configure(EntityTypeBuilder<HostRow> builder) => builder.ToTable("Hosts");
    }
}
