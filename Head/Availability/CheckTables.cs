using Argus.Head.Storage;

namespace Argus.Head.Availability;

/// <summary>A row of Checks. With an empty probe it stands for the host's own reporting.</summary>
internal sealed record Check(long Id, string Via, string Probe, string Name, long Since)
{
    public bool IsReporting => Probe.Length == 0;
}

/// <summary>The SQL for checks and their spells.</summary>
internal static class CheckTables
{
    private const string SelectSpells = "SELECT Began, Ended, IsUp, Results, Reason FROM CheckSpells WHERE CheckId = ?1";

    /// <summary>The check's id; it is added if it is new.</summary>
    public static long IdOf(SqlConnection sql, long hostId, string via, string probe, string name, long now)
    {
        using (var row = sql.Prepare("SELECT Id FROM Checks WHERE HostId = ? AND Via = ? AND Probe = ? AND Name = ?"))
        {
            if (row.Bind(hostId).Bind(via).Bind(probe).Bind(name).Step())
            {
                return row.Integer(0);
            }
        }

        sql.Prepare("INSERT INTO Checks (HostId, Via, Probe, Name, Since) VALUES (?, ?, ?, ?, ?)")
            .Bind(hostId).Bind(via).Bind(probe).Bind(name).Bind(now).Execute();
        return sql.LastInsertedId;
    }

    public static List<Check> Of(SqlConnection sql, long hostId)
    {
        using var row = sql.Prepare("SELECT Id, Via, Probe, Name, Since FROM Checks WHERE HostId = ? ORDER BY Probe, Name, Via").Bind(hostId);
        List<Check> checks = [];
        while (row.Step())
        {
            checks.Add(new(row.Integer(0), row.Text(1)!, row.Text(2)!, row.Text(3)!, row.Integer(4)));
        }

        return checks;
    }

    public static Spell? LastSpell(SqlConnection sql, long checkId) =>
        Spells(sql.Prepare(SelectSpells + " ORDER BY Began DESC LIMIT 1").Bind(checkId)).FirstOrDefault();

    /// <summary>The spells from the last one that settled the check as up before <paramref name="time"/>.</summary>
    public static List<Spell> SpellsFrom(SqlConnection sql, long checkId, long time, int results) => Spells(sql.Prepare(SelectSpells + """
         AND Began >= coalesce((SELECT max(Began) FROM CheckSpells WHERE CheckId = ?1 AND Began <= ?2 AND IsUp AND Results >= ?3), 0)
        ORDER BY Began
        """).Bind(checkId).Bind(time).Bind(results));

    public static void Save(SqlConnection sql, long checkId, Spell spell) => sql
        .Prepare("INSERT OR REPLACE INTO CheckSpells (CheckId, Began, Ended, IsUp, Results, Reason) VALUES (?, ?, ?, ?, ?, ?)")
        .Bind(checkId).Bind(spell.Time.Began).Bind(spell.Time.Ended).Bind(spell.IsUp ? 1 : 0).Bind(spell.Results).Bind(spell.Reason).Execute();

    /// <summary>Gives a check's history to the same check of another host, up to where that one's own begins.</summary>
    public static void HandOver(SqlConnection sql, Check check, long heirId, long now)
    {
        var id = IdOf(sql, heirId, check.Via, check.Probe, check.Name, now);
        sql.Prepare("UPDATE CheckSpells SET CheckId = ?1 WHERE CheckId = ?2 AND Ended < (SELECT Since FROM Checks WHERE Id = ?1)")
            .Bind(id).Bind(check.Id).Execute();
        sql.Prepare("UPDATE Checks SET Since = min(Since, ?) WHERE Id = ?").Bind(check.Since).Bind(id).Execute();
    }

    public static void Prune(SqlConnection sql, long before)
    {
        sql.Prepare("DELETE FROM CheckSpells WHERE Ended < ?").Bind(before).Execute();
        sql.Execute("DELETE FROM Checks WHERE Probe <> '' AND NOT EXISTS (SELECT 1 FROM CheckSpells WHERE CheckId = Id)");
    }

    private static List<Spell> Spells(Statement query)
    {
        using var row = query;
        List<Spell> spells = [];
        while (row.Step())
        {
            spells.Add(new(new(row.Integer(0), row.Integer(1)), row.Integer(2) != 0, row.Integer(3), row.Text(4)!));
        }

        return spells;
    }
}
