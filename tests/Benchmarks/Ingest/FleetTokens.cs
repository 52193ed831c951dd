using System.Security.Cryptography;
using System.Text;
using Microsoft.Data.Sqlite;

namespace Argus.Benchmarks.Ingest;

internal static class FleetTokens
{
    public static string Of(int host) => $"argus_{host:D40}";

    /// <summary>Makes a data folder with an admin's token, which it gives, and one for each host that is limited to it.</summary>
    /// <remarks>The hosts' are added in SQL, since the command takes most of a second for each.</remarks>
    public static async Task<string> CreateAsync(string data, int hosts)
    {
        var admin = await ChildProcess.RunAsync(Checkout.Head, "token", "add", "admin", "--role", "admin", "--data", data);
        using var database = Open(data);
        using var transaction = database.BeginTransaction();
        using var insert = new SqliteCommand(
            "INSERT INTO Tokens (Name, Role, Hash, Hosts, Created) VALUES ($host, 'Eye', $hash, $host, 0)",
            database, transaction);
        var (name, hash) = (insert.Parameters.Add("$host", SqliteType.Text), insert.Parameters.Add("$hash", SqliteType.Blob));
        for (var host = 0; host < hosts; host++)
        {
            (name.Value, hash.Value) = ($"host{host}", SHA256.HashData(Encoding.UTF8.GetBytes(Of(host))));
            insert.ExecuteNonQuery();
        }

        transaction.Commit();
        return admin.Output.Trim();
    }

    public static SqliteConnection Open(string data)
    {
        var database = new SqliteConnection($"Data Source={Path.Combine(data, "argus.db")};Pooling=false");
        database.Open();
        return database;
    }
}
