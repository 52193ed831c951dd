using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Argus.Head.Platform.Storage.Tables;

/// <summary>One signed-in browser. Its cookie is worth nothing once this row is gone.</summary>
internal sealed class SessionRow
{
    /// <summary>Random, so that no cookie can match a later session after a backup is restored.</summary>
    public required string Id { get; set; }

    public long UserId { get; set; }

    /// <summary>Unix milliseconds.</summary>
    public long Created { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<SessionRow>
    {
        public void Configure(EntityTypeBuilder<SessionRow> builder) =>
            builder.ToTable("Sessions").HasOne<UserRow>().WithMany().HasForeignKey(row => row.UserId);
    }
}
