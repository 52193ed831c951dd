using Microsoft.EntityFrameworkCore.Migrations;

namespace Argus.Head.Storage.Migrations;

internal partial class SeriesChunks : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.AddColumn<long>(
            name: "Checksum",
            table: "SeriesBlocks",
            type: "INTEGER",
            nullable: true);

        migrationBuilder.AddColumn<long>(
            name: "Checksum",
            table: "Series",
            type: "INTEGER",
            nullable: true);

        migrationBuilder.AddColumn<long>(
            name: "Folded",
            table: "Series",
            type: "INTEGER",
            nullable: true);

        migrationBuilder.AddColumn<long>(
            name: "Since",
            table: "Series",
            type: "INTEGER",
            nullable: true);

        migrationBuilder.AddColumn<long>(
            name: "LogPosition",
            table: "LatestReports",
            type: "INTEGER",
            nullable: false,
            defaultValue: 0L);

        migrationBuilder.AddColumn<long>(
            name: "ShapeId",
            table: "LatestReports",
            type: "INTEGER",
            nullable: true);

        migrationBuilder.CreateTable(
            name: "ChunkParts",
            columns: table => new
            {
                Id = table.Column<long>(type: "INTEGER", nullable: false),
                Checksum = table.Column<long>(type: "INTEGER", nullable: false),
                Data = table.Column<byte[]>(type: "BLOB", nullable: false)
            },
            constraints: table =>
            {
                table.PrimaryKey("PK_ChunkParts", x => x.Id);
            });

        migrationBuilder.CreateTable(
            name: "ReportLog",
            columns: table => new
            {
                Id = table.Column<long>(type: "INTEGER", nullable: false),
                Checksum = table.Column<long>(type: "INTEGER", nullable: false),
                Data = table.Column<byte[]>(type: "BLOB", nullable: false)
            },
            constraints: table =>
            {
                table.PrimaryKey("PK_ReportLog", x => x.Id);
            });

        migrationBuilder.CreateTable(
            name: "SeriesChunks",
            columns: table => new
            {
                Id = table.Column<long>(type: "INTEGER", nullable: false),
                FirstPart = table.Column<long>(type: "INTEGER", nullable: false),
                Parts = table.Column<int>(type: "INTEGER", nullable: false),
                Checksum = table.Column<long>(type: "INTEGER", nullable: false),
                Data = table.Column<byte[]>(type: "BLOB", nullable: false)
            },
            constraints: table =>
            {
                table.PrimaryKey("PK_SeriesChunks", x => x.Id);
            });

        migrationBuilder.CreateTable(
            name: "SeriesHeads",
            columns: table => new
            {
                Id = table.Column<long>(type: "INTEGER", nullable: false),
                Checksum = table.Column<long>(type: "INTEGER", nullable: false),
                Data = table.Column<byte[]>(type: "BLOB", nullable: false)
            },
            constraints: table =>
            {
                table.PrimaryKey("PK_SeriesHeads", x => x.Id);
            });

        migrationBuilder.CreateTable(
            name: "SeriesUpgrades",
            columns: table => new
            {
                Id = table.Column<long>(type: "INTEGER", nullable: false)
            },
            constraints: table =>
            {
                table.PrimaryKey("PK_SeriesUpgrades", x => x.Id);
            });

        // The series themselves are converted host by host, which can take long, and so outside this transaction.
        migrationBuilder.Sql("INSERT INTO SeriesUpgrades SELECT Id FROM Hosts "
            + "WHERE EXISTS (SELECT 1 FROM Series WHERE Series.Id BETWEEN Hosts.Id << 32 AND ((Hosts.Id + 1) << 32) - 1)");
    }
}
