using Argus.Head.Platform.Storage.Tables;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Argus.Head.Platform.Storage;

/// <summary>The schema's tables, keys and indexes. Their columns are in Tables/.</summary>
internal sealed class ArgusDbContext(DbContextOptions<ArgusDbContext> options) : DbContext(options)
{
    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        Table<HostRow>("Hosts");
        TableOfHost<LatestReportRow>("LatestReports").HasKey("HostId", "Number");
        var skeletons = Table<ReportSkeletonRow>("ReportSkeletons");
        skeletons.HasKey("HostId", "Number");
        skeletons.HasOne<LatestReportRow>().WithOne().HasForeignKey<ReportSkeletonRow>("HostId", "Number");
        TableOfHost<BootRow>("Boots").HasKey("HostId", "Via", "Boot");
        Table<FormerHostNameRow>("FormerHostNames");
        Table<OwnEyeRow>("OwnEye").HasKey("Name");

        var events = TableOfHost<EventRow>("Events");
        events.HasIndex("HostId", "Probe", "EventId").IsUnique();
        events.HasIndex("HostId", "Time");
        events.HasIndex("Time");
        events.HasIndex("Arrival");

        Table<SeriesRow>("Series").Property("Id").ValueGeneratedNever();
        Table<SeriesHeadRow>("SeriesHeads").Property("Id").ValueGeneratedNever();
        Table<ChunkRow>("SeriesChunks").Property("Id").ValueGeneratedNever();
        Table<ChunkPartRow>("ChunkParts").Property("Id").ValueGeneratedNever();
        Table<LogRow>("ReportLog").Property("Id").ValueGeneratedNever();
        Table<SeriesUpgradeRow>("SeriesUpgrades").Property("Id").ValueGeneratedNever();
        Table<JournalRow>("SeriesJournal").Property("Id").ValueGeneratedNever();
        TableOfHost<FormerSeriesNameRow>("FormerSeriesNames").HasKey("HostId", "Name");

        // The series comes last, so that the blocks which one fold writes share their pages.
        Table<BlockRow>("SeriesBlocks").HasKey("HostId", "Resolution", "Position", "Series");

        TableOfHost<CheckRow>("Checks").HasIndex("HostId", "Via", "Probe", "Name").IsUnique();
        var intervals = Table<CheckIntervalRow>("CheckSpells");
        intervals.HasKey("CheckId", "Began");
        intervals.HasOne<CheckRow>().WithMany().HasForeignKey("CheckId");
        var runs = Table<HeadRunRow>("HeadRuns");
        runs.HasKey("Began");
        runs.Property("Began").ValueGeneratedNever();

        var alerts = TableOfHost<AlertRow>("Alerts");
        alerts.HasIndex("Raised");
        alerts.HasIndex("Cleared");
        Table<FinalClearRow>("FinalClears").Property("Id").ValueGeneratedNever();
        Table<SilenceRow>("Silences");

        var outbox = Table<OutboxRow>("Outbox");
        outbox.HasIndex("ActionName", "Recipient");
        outbox.Property("Recipient").HasDefaultValue("");
        Table<ActionRecordRow>("ActionRecords").HasKey("ActionName");
        Table<WatchdogRow>("Watchdog");

        Table<UserRow>("Users");
        Table<SessionRow>("Sessions").HasOne<UserRow>().WithMany().HasForeignKey("UserId");
        Table<TokenRow>("Tokens").HasIndex("Hash").IsUnique();
        var revoked = Table<RevokedTokenRow>("RevokedTokens");
        revoked.Property("Id").ValueGeneratedNever();
        revoked.HasIndex("Hash").IsUnique();
        Table<AuditRow>("Audit");

        EntityTypeBuilder<T> Table<T>(string name)
            where T : class => modelBuilder.Entity<T>().ToTable(name);

        EntityTypeBuilder<T> TableOfHost<T>(string name)
            where T : class
        {
            var table = Table<T>(name);
            table.HasOne<HostRow>().WithMany().HasForeignKey("HostId");
            return table;
        }
    }
}

/// <summary>Lets <c>dotnet ef</c> build the model without starting a Head.</summary>
internal sealed class MigrationContextFactory : IDesignTimeDbContextFactory<ArgusDbContext>
{
    public ArgusDbContext CreateDbContext(string[] args) =>
        new(new DbContextOptionsBuilder<ArgusDbContext>().UseSqlite().Options);
}
