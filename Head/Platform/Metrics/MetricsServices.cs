using System.Diagnostics.Metrics;

namespace Argus.Head.Platform.Metrics;

/// <summary>Lets a feature declare its gauges where it registers its services.</summary>
internal static class MetricsServices
{
    /// <param name="read">Called at each scrape. Null leaves the sample out.</param>
    public static IServiceCollection AddGauge<T>(
        this IServiceCollection services, string name, string help, Func<T, double?> read,
        params KeyValuePair<string, object?>[] label)
        where T : notnull => services.AddInstrument((meter, provider) => meter.CreateObservableGauge<double>(
            name, () => read(provider.GetRequiredService<T>()) is { } value ? [new(value, label)] : [], description: help));

    public static IServiceCollection AddQueueGauge<T>(this IServiceCollection services, string queue, Func<T, double?> read)
        where T : notnull =>
        services.AddGauge("argus_queue_length", "Work that is waiting or under way.", read, [new("queue", queue)]);

    /// <summary>A counter whose total is kept elsewhere, such as by the runtime.</summary>
    public static IServiceCollection AddTotal(this IServiceCollection services, string name, string help, Func<double> read) =>
        services.AddInstrument((meter, _) => meter.CreateObservableCounter(name, read, description: help));

    /// <inheritdoc cref="AddTotal"/>
    public static IServiceCollection AddTotal<T>(this IServiceCollection services, string name, string help, Func<T, double> read)
        where T : notnull => services.AddInstrument(
            (meter, provider) =>
                meter.CreateObservableCounter(name, () => read(provider.GetRequiredService<T>()), description: help));

    /// <summary>Must come before any feature is created, or its first measurements are lost.</summary>
    public static void StartMetrics(this IServiceProvider provider)
    {
        provider.GetRequiredService<MetricsListener>();
        provider.GetServices<Instrument>();
    }

    private static IServiceCollection AddInstrument(
        this IServiceCollection services, Func<Meter, IServiceProvider, Instrument> create) =>
        services.AddSingleton(provider => create(provider.GetRequiredService<IMeterFactory>().HeadMeter(), provider));
}
