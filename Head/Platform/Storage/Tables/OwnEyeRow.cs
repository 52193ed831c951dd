using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Argus.Head.Platform.Storage.Tables;

/// <summary>The one row that says who the built-in Eye is.</summary>
internal sealed class OwnEyeRow
{
    /// <summary>From the command line, or the machine's name at the first start.</summary>
    public required string Name { get; set; }

    /// <summary>The Head's own host, whatever it has been renamed to.</summary>
    public long? HostId { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<OwnEyeRow>
    {
        public void Configure(EntityTypeBuilder<OwnEyeRow> builder) => builder.ToTable("OwnEye").HasKey(row => row.Name);
    }
}
