using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Argus.Head.Platform.Storage.Tables;

internal sealed class UserRow
{
    public long Id { get; set; }

    public required string Name { get; set; }

    public required string Role { get; set; }

    /// <summary>In the versioned format of ASP.NET Core's password hasher.</summary>
    public required string PasswordHash { get; set; }

    /// <summary>Unix milliseconds.</summary>
    public long Created { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<UserRow>
    {
        public void Configure(EntityTypeBuilder<UserRow> builder) => builder.ToTable("Users");
    }
}
