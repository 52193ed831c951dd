using Microsoft.EntityFrameworkCore.Migrations;

namespace Argus.Head.Storage.Migrations;

internal partial class FormerNamesAndTokenUse : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.AddColumn<long>(
            name: "LastUsed",
            table: "Tokens",
            type: "INTEGER",
            nullable: true);

        migrationBuilder.AddColumn<long>(
            name: "TokenId",
            table: "LatestReports",
            type: "INTEGER",
            nullable: true);

        migrationBuilder.CreateTable(
            name: "FormerHostNames",
            columns: table => new
            {
                Id = table.Column<long>(type: "INTEGER", nullable: false)
                    .Annotation("Sqlite:Autoincrement", true),
                Name = table.Column<string>(type: "TEXT", nullable: false),
                HostId = table.Column<long>(type: "INTEGER", nullable: false)
            },
            constraints: table =>
            {
                table.PrimaryKey("PK_FormerHostNames", x => x.Id);
            });

        migrationBuilder.CreateTable(
            name: "FormerSeriesNames",
            columns: table => new
            {
                HostId = table.Column<long>(type: "INTEGER", nullable: false),
                Name = table.Column<string>(type: "TEXT", nullable: false),
                NewName = table.Column<string>(type: "TEXT", nullable: false)
            },
            constraints: table =>
            {
                table.PrimaryKey("PK_FormerSeriesNames", x => new { x.HostId, x.Name });
                table.ForeignKey(
                    name: "FK_FormerSeriesNames_Hosts_HostId",
                    column: x => x.HostId,
                    principalTable: "Hosts",
                    principalColumn: "Id",
                    onDelete: ReferentialAction.Cascade);
            });

        migrationBuilder.CreateTable(
            name: "RevokedTokens",
            columns: table => new
            {
                Id = table.Column<long>(type: "INTEGER", nullable: false),
                Name = table.Column<string>(type: "TEXT", nullable: false),
                Role = table.Column<string>(type: "TEXT", nullable: false),
                Hash = table.Column<byte[]>(type: "BLOB", nullable: false),
                Hosts = table.Column<string>(type: "TEXT", nullable: true),
                Created = table.Column<long>(type: "INTEGER", nullable: false),
                LastUsed = table.Column<long>(type: "INTEGER", nullable: true),
                Revoked = table.Column<long>(type: "INTEGER", nullable: false),
                LastRefused = table.Column<long>(type: "INTEGER", nullable: true),
                RefusedFrom = table.Column<string>(type: "TEXT", nullable: true)
            },
            constraints: table =>
            {
                table.PrimaryKey("PK_RevokedTokens", x => x.Id);
            });

        migrationBuilder.CreateIndex(
            name: "IX_RevokedTokens_Hash",
            table: "RevokedTokens",
            column: "Hash",
            unique: true);

        // The form suggested this word, and then took it for a host's name.
        migrationBuilder.Sql("UPDATE Tokens SET Hosts = NULL WHERE lower(Hosts) = 'all'");
    }
}
