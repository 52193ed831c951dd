namespace Argus.Head.Charts.Comparisons;

internal static class ComparisonServices
{
    public static IServiceCollection AddComparisons(this IServiceCollection services) => services
        .AddSingleton<Ranker>()
        .AddSingleton<SeriesCatalog>();
}
