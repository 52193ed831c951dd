using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Argus.Head.Storage.Migrations
{
    /// <inheritdoc />
    internal partial class DeliveryProgress : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_Outbox_ActionName",
                table: "Outbox");

            migrationBuilder.AddColumn<string>(
                name: "Recipient",
                table: "Outbox",
                type: "TEXT",
                nullable: false,
                defaultValue: "");

            migrationBuilder.CreateTable(
                name: "ActionRecords",
                columns: table => new
                {
                    ActionName = table.Column<string>(type: "TEXT", nullable: false),
                    LastDelivered = table.Column<long>(type: "INTEGER", nullable: true),
                    Dropped = table.Column<int>(type: "INTEGER", nullable: false),
                    DropTime = table.Column<long>(type: "INTEGER", nullable: true),
                    DropNotice = table.Column<string>(type: "TEXT", nullable: true),
                    DropCause = table.Column<string>(type: "TEXT", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_ActionRecords", x => x.ActionName);
                });

            migrationBuilder.CreateTable(
                name: "Watchdog",
                columns: table => new
                {
                    Id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    Writes = table.Column<long>(type: "INTEGER", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Watchdog", x => x.Id);
                });

            migrationBuilder.CreateIndex(
                name: "IX_Outbox_ActionName_Recipient",
                table: "Outbox",
                columns: ["ActionName", "Recipient"]);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "ActionRecords");

            migrationBuilder.DropTable(
                name: "Watchdog");

            migrationBuilder.DropIndex(
                name: "IX_Outbox_ActionName_Recipient",
                table: "Outbox");

            migrationBuilder.DropColumn(
                name: "Recipient",
                table: "Outbox");

            migrationBuilder.CreateIndex(
                name: "IX_Outbox_ActionName",
                table: "Outbox",
                column: "ActionName");
        }
    }
}
