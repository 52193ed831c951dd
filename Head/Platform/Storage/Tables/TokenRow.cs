using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Argus.Head.Platform.Storage.Tables;

internal sealed class TokenRow
{
    public long Id { get; set; }

    public required string Name { get; set; }

    public required string Role { get; set; }

    /// <summary>SHA-256 of the token's text.</summary>
    public required byte[] Hash { get; set; }

    /// <summary>Globs separated by commas; null for every host.</summary>
    public string? Hosts { get; set; }

    /// <summary>Unix milliseconds.</summary>
    public long Created { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<TokenRow>
    {
        public void Configure(EntityTypeBuilder<TokenRow> builder) =>
            builder.ToTable("Tokens").HasIndex(row => row.Hash).IsUnique();
    }
}
