using Argus.Head.Charts.Drawing;
using Argus.Head.Charts.Planning;

namespace Argus.Head.Charts.Graphs;

internal static class GraphsServices
{
    public static IServiceCollection AddGraphs(this IServiceCollection services) => services
        .AddSingleton<Typesetter>()
        .AddSingleton<ChartRenderer>()
        .AddSingleton<HostPlans>()
        .AddSingleton<IMarkSource, EventMarks>()
        .AddSingleton<IMarkSource, RebootMarks>()
        .AddSingleton<HostCharts>()
        .AddSingleton<RenderLimiter>();
}
