using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Argus.Head.Platform.Storage.Tables;

/// <summary>The one row that the watchdog changes, to prove that the Head can store.</summary>
internal sealed class WatchdogRow
{
    public long Id { get; set; }

    public long Writes { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<WatchdogRow>
    {
        public void Configure(EntityTypeBuilder<WatchdogRow> builder) => builder.ToTable("Watchdog");
    }
}
