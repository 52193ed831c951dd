using System.Text.RegularExpressions;
using Argus.Eye.Probes;
using Argus.Head.Hosting;

namespace Argus.Head.Tests.Architecture;

/// <summary>Holds the rules of docs/architecture.md against the compiled assemblies.</summary>
public class ArchitectureTests
{
    internal static readonly List<string> Areas =
        ["Platform", "Fleet", "Charts", "Alerting", "Flows", "Operations", "Site", "Hosting"];

    private static readonly string[] SeriesEngine =
        ["Head.Fleet.Series.Sqlite", "Head.Fleet.Series.Heads", "Head.Fleet.Series.Format"];

    private static readonly List<Reference> OfHead = [.. CompiledReferences.Of(typeof(HeadApplication)), .. Usings("Head")];
    private static readonly List<Reference> OfEye = [.. CompiledReferences.Of(typeof(IProbe)), .. Usings("Eye")];

    [Fact]
    public void The_folders_of_the_Head_and_of_its_tests_are_the_areas()
    {
        Assert.Equal(Areas.Order(), Folders("Head"));
        Assert.Equal(Areas.Append("Architecture").Order(), Folders("tests/Head.Tests"));
        Assert.Equal(Areas.Order(), OfHead.Select(use => AreaOf(use.From)).Distinct().Order());
    }

    [Fact]
    public void An_area_uses_only_those_before_it() => AssertNone(
        OfHead.Where(use => use.To.IsIn("Head")), use => Areas.IndexOf(AreaOf(use.To)) > Areas.IndexOf(AreaOf(use.From)));

    [Fact]
    public void No_folders_form_a_cycle() => AssertEmpty(Cycles([.. OfHead, .. OfEye]));

    [Fact]
    public void A_cycle_through_three_folders_is_found()
    {
        static Reference Use(string from, string to) => new(new($"Head.Fleet.{from}", "X"), new($"Head.Fleet.{to}", "X"));

        Assert.Empty(Cycles([Use("A", "B"), Use("B", "C"), Use("A", "C")]));
        Assert.NotEmpty(Cycles([Use("A", "B"), Use("B", "C"), Use("C", "A")]));
    }

    [Fact]
    public void Only_the_site_and_its_host_name_the_web_framework() => AssertNone(
        OfHead.Where(use => use.To.IsIn("Microsoft.AspNetCore")), use => !use.From.IsIn("Head.Site", "Head.Hosting"));

    [Fact]
    public void Only_the_endpoints_of_the_site_map_routes() => AssertNone(
        OfHead.Where(use => use.To.Name.EndsWith("EndpointRouteBuilderExtensions", StringComparison.Ordinal)),
        use => !use.From.IsIn("Head.Site") || !use.From.Name.EndsWith("Endpoints", StringComparison.Ordinal));

    // They are constants, so the compiled code does not show them.
    [Fact]
    public void Only_the_site_names_a_status_code() => AssertEmpty(Areas.Except(["Site"])
        .SelectMany(area => Directory.GetFiles(Checkout.PathOf($"Head/{area}"), "*.cs", SearchOption.AllDirectories))
        .Where(file => File.ReadAllText(file).Contains("StatusCodes.", StringComparison.Ordinal)));

    [Fact]
    public void Only_the_storage_names_the_SQLite_library() => AssertNone(
        OfHead.Where(use => use.To.IsIn("Microsoft.Data.Sqlite", "SQLitePCL")), use => !use.From.IsIn("Head.Platform.Storage"));

    [Fact]
    public void Only_the_Sqlite_folders_write_SQL() => AssertNone(
        OfHead.Where(use => use.To.IsIn("Head.Platform.Storage.Sqlite", "Head.Platform.Storage.Tables")),
        use => !use.From.IsIn("Head.Platform.Storage") && !use.From.Folder.EndsWith(".Sqlite", StringComparison.Ordinal));

    [Fact]
    public void Only_the_series_folder_names_its_engine() =>
        AssertNone(OfHead.Where(use => use.To.IsIn(SeriesEngine)), use => !use.From.IsIn("Head.Fleet.Series"));

    [Fact]
    public void The_interface_of_the_series_store_names_neither_SQLite_nor_its_engine()
    {
        var own = OfHead.FindAll(use => use.From.Name == "ISeriesStore");
        var passed = own.Select(use => use.To).Where(type => type.IsIn("Head.Fleet.Series")).ToHashSet();

        AssertNone(
            own.Concat(OfHead.Where(use => passed.Contains(use.From))),
            use => use.To.IsIn(SeriesEngine) || $"{use.To}".Contains("sqlite", StringComparison.OrdinalIgnoreCase));
    }

    [Fact]
    public void Only_the_series_folder_and_the_migrations_have_SQL_on_its_tables()
    {
        var files = Areas
            .SelectMany(area => Directory.GetFiles(Checkout.PathOf($"Head/{area}"), "*.cs*", SearchOption.AllDirectories))
            .Where(file => Regex.IsMatch(
                File.ReadAllText(file), @"\b(FROM|JOIN|INTO|UPDATE|TABLE)[\s""+$\\]+(Series|ChunkParts|FormerSeriesNames)"));

        Assert.NotEmpty(files);
        AssertEmpty(files.Where(file => !Regex.IsMatch(file, "/Head/(Fleet/Series|Platform/Storage/Migrations)/")));
    }

    [Fact]
    public void The_Head_sees_only_the_marked_parts_of_the_Eye()
    {
        var uses = OfHead.Where(use => use.To.IsIn("Eye")).ToList();

        AssertNone(uses, use => !use.To.IsIn("Eye.Contracts", "Eye.Shared", "Eye.Embedding"));
        AssertNone(uses, use => use.To.IsIn("Eye.Embedding") && !use.From.IsIn("Head.Operations.OwnEye", "Head.Operations.Eyes"));
    }

    [Fact]
    public void The_contracts_and_shared_helpers_use_nothing_else_of_the_Eye() => AssertNone(
        OfEye.Where(use => use.From.IsIn("Eye.Contracts", "Eye.Shared") && use.To.IsIn("Eye")),
        use => !use.To.IsIn("Eye.Contracts", "Eye.Shared"));

    private static string AreaOf(TypeName type) => type.Folder.Split('.') is [_, var area, ..] ? area : "Hosting";

    private static IEnumerable<string> Folders(string project) => new DirectoryInfo(Checkout.PathOf(project)).GetDirectories()
        .Select(folder => folder.Name).Except(["bin", "obj", "TestResults"]).Order();

    // The compiler copies a constant's value, so only the source shows where it came from.
    private static IEnumerable<Reference> Usings(string project) =>
        from folder in Folders(project)
        from file in Directory.GetFiles(Checkout.PathOf($"{project}/{folder}"), "*.cs*", SearchOption.AllDirectories)
        let path = Path.GetRelativePath(Checkout.PathOf(""), Path.GetDirectoryName(file)!).Replace('/', '.')
        from used in Regex.Matches(File.ReadAllText(file), @"(?m)^@?using Argus\.(?!Head\.(?:Triggers|Storage);?$)([\w.]+)")
        select new Reference(new(path, Path.GetFileName(file)), new(used.Groups[1].Value, "*"));

    /// <summary>The references that close a cycle among the folders of the areas, or among the folders of the Eye.</summary>
    private static List<string> Cycles(List<Reference> references)
    {
        static string Part(TypeName type) => string.Join('.', type.Folder.Split('.').Take(type.IsIn("Head") ? 3 : 2));

        var edges = references.Where(use => use.To.IsIn("Head", "Eye") && Part(use.From) != Part(use.To))
            .ToLookup(use => Part(use.From));
        var (path, finished, cycles) = (new List<string>(), new HashSet<string>(), new List<string>());
        void Visit(string folder)
        {
            path.Add(folder);
            foreach (var use in edges[folder].DistinctBy(use => Part(use.To)).Where(use => !finished.Contains(Part(use.To))))
            {
                if (path.IndexOf(Part(use.To)) is >= 0 and var start)
                {
                    cycles.Add($"{string.Join(" > ", path[start..])}, where {use}");
                }
                else
                {
                    Visit(Part(use.To));
                }
            }

            path.Remove(folder);
            finished.Add(folder);
        }

        edges.Select(group => group.Key).ToList().ForEach(Visit);
        return cycles;
    }

    private static void AssertNone(IEnumerable<Reference> uses, Func<Reference, bool> isForbidden)
    {
        Assert.NotEmpty(uses);
        AssertEmpty(uses.Where(isForbidden).Select(use => $"{use}"));
    }

    // Assert.Empty would show only the first few.
    private static void AssertEmpty(IEnumerable<string> faults) => Assert.False(faults.Any(), string.Join('\n', faults));
}
