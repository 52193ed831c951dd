using Microsoft.EntityFrameworkCore.Migrations;

namespace Argus.Head.Storage.Migrations;

/// <summary>In plain SQL, since EF rebuilds a table outside the transaction, where a kill would leave it half done.</summary>
internal partial class SourcesAndEvents : Migration
{
    private const string NumberSources = """
        ALTER TABLE ReportSkeletons RENAME TO OldSkeletons;
        ALTER TABLE LatestReports RENAME TO OldReports;
        CREATE TABLE LatestReports (
            HostId INTEGER NOT NULL, Number INTEGER NOT NULL, Via TEXT NOT NULL, Eye TEXT NULL, Sender TEXT NULL,
            Probes TEXT NULL, StatesHeartbeat INTEGER NOT NULL, Gaps TEXT NOT NULL, Newest INTEGER NOT NULL, Lag INTEGER NULL,
            IsUnreachable INTEGER NOT NULL, IsSuperseded INTEGER NOT NULL, Time INTEGER NOT NULL, Arrival INTEGER NOT NULL,
            LastHeard INTEGER NOT NULL, Heartbeat INTEGER NOT NULL, Tags TEXT NOT NULL, ProbeErrors TEXT NOT NULL,
            Warnings TEXT NOT NULL, Boots TEXT NOT NULL, LastConflict INTEGER NULL, Fills BLOB NOT NULL,
            CONSTRAINT PK_LatestReports PRIMARY KEY (HostId, Number),
            CONSTRAINT FK_LatestReports_Hosts_HostId FOREIGN KEY (HostId) REFERENCES Hosts (Id) ON DELETE CASCADE);
        CREATE TABLE ReportSkeletons (
            HostId INTEGER NOT NULL, Number INTEGER NOT NULL, Skeleton BLOB NOT NULL,
            CONSTRAINT PK_ReportSkeletons PRIMARY KEY (HostId, Number),
            CONSTRAINT FK_ReportSkeletons_LatestReports_HostId_Number FOREIGN KEY (HostId, Number)
                REFERENCES LatestReports (HostId, Number) ON DELETE CASCADE);
        INSERT INTO LatestReports
            SELECT HostId, row_number() OVER (PARTITION BY HostId ORDER BY Via) - 1, Via, NULL, NULL, NULL, 1, '', Time,
                NULL, 0, 0, Time, Arrival, LastHeard, Heartbeat, Tags, ProbeErrors, Warnings, Boots, LastConflict, Fills
            FROM OldReports;
        INSERT INTO ReportSkeletons SELECT HostId, Number, Skeleton FROM OldSkeletons JOIN LatestReports USING (HostId, Via);
        DROP TABLE OldSkeletons;
        DROP TABLE OldReports;
        """;

    private const string GiveAlertsKinds = """
        ALTER TABLE Alerts ADD Kind INTEGER NOT NULL DEFAULT 0;
        ALTER TABLE Alerts ADD ReportedSeverity INTEGER NULL;
        ALTER TABLE Alerts ADD IsEscalated INTEGER NOT NULL DEFAULT 0;
        ALTER TABLE Alerts ADD Events INTEGER NOT NULL DEFAULT 0;
        ALTER TABLE Alerts ADD LastEvent INTEGER NULL;
        ALTER TABLE Alerts ADD RaisedInSilence INTEGER NOT NULL DEFAULT 0;
        ALTER TABLE Alerts ADD ClearedInSilence INTEGER NOT NULL DEFAULT 0;
        ALTER TABLE Alerts ADD Acknowledgements TEXT NULL;
        UPDATE Alerts SET Kind = 1 WHERE Places GLOB 'history(*: *';
        UPDATE Alerts SET Kind = 2, Via = '' WHERE Via IS NULL;
        UPDATE Alerts SET Acknowledgements = json_array(json_array(Acknowledged, AcknowledgedBy, Note))
            WHERE Acknowledged IS NOT NULL;
        ALTER TABLE Alerts DROP Acknowledged;
        ALTER TABLE Alerts DROP AcknowledgedBy;
        ALTER TABLE Alerts DROP Note;
        """;

    private const string AddTables = """
        CREATE TABLE Events (
            Id INTEGER NOT NULL CONSTRAINT PK_Events PRIMARY KEY AUTOINCREMENT, HostId INTEGER NOT NULL, Probe TEXT NOT NULL,
            EventId TEXT NOT NULL, Time INTEGER NOT NULL, Arrival INTEGER NOT NULL, Severity INTEGER NOT NULL, Key TEXT NOT NULL,
            Text TEXT NOT NULL,
            CONSTRAINT FK_Events_Hosts_HostId FOREIGN KEY (HostId) REFERENCES Hosts (Id) ON DELETE CASCADE);
        CREATE UNIQUE INDEX IX_Events_HostId_Probe_EventId ON Events (HostId, Probe, EventId);
        CREATE INDEX IX_Events_HostId_Time ON Events (HostId, Time);
        CREATE INDEX IX_Events_Time ON Events (Time);
        CREATE INDEX IX_Events_Arrival ON Events (Arrival);
        CREATE TABLE FinalClears (
            Id INTEGER NOT NULL CONSTRAINT PK_FinalClears PRIMARY KEY, Host TEXT NOT NULL, Via TEXT NOT NULL,
            TriggerName TEXT NOT NULL, Description TEXT NOT NULL, Key TEXT NOT NULL, Info TEXT NOT NULL,
            Severity INTEGER NOT NULL, Since INTEGER NOT NULL, Cleared INTEGER NOT NULL, InSilence INTEGER NOT NULL);
        CREATE TABLE OwnEye (Name TEXT NOT NULL CONSTRAINT PK_OwnEye PRIMARY KEY, HostId INTEGER NULL);
        """;

    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.Sql(NumberSources);
        migrationBuilder.Sql(GiveAlertsKinds);
        migrationBuilder.Sql(AddTables);
    }
}
