using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;

namespace Argus.Head.Platform.Storage;

/// <summary>The schema. Each table describes itself in Tables/.</summary>
internal sealed class ArgusDbContext(DbContextOptions<ArgusDbContext> options) : DbContext(options)
{
    protected override void OnModelCreating(ModelBuilder modelBuilder) =>
        modelBuilder.ApplyConfigurationsFromAssembly(typeof(ArgusDbContext).Assembly);
}

/// <summary>Lets <c>dotnet ef</c> build the model without starting a Head.</summary>
internal sealed class MigrationContextFactory : IDesignTimeDbContextFactory<ArgusDbContext>
{
    public ArgusDbContext CreateDbContext(string[] args) =>
        new(new DbContextOptionsBuilder<ArgusDbContext>().UseSqlite().Options);
}
