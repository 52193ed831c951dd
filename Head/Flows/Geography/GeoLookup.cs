using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Geography;

/// <summary>Fills in AS numbers and countries from the user's files, as those are now.</summary>
internal sealed class GeoLookup(ILogger<GeoLookup> logger) : IDisposable
{
    private const int MaxCached = 200_000;

    private readonly Lock _lock = new();
    private readonly Dictionary<FlowAddress, GeoInfo> _cache = [];
    private readonly Source _systems = new(GeoKind.As, logger);
    private readonly Source _countries = new(GeoKind.Country, logger);

    /// <summary>An AS number that the exporter gave stays. A path is null if there is no such file.</summary>
    public void Fill(Span<StoredFlow> flows, string? asFile, string? countryFile)
    {
        lock (_lock)
        {
            if (_systems.Refresh(asFile) | _countries.Refresh(countryFile))
            {
                _cache.Clear();
            }

            foreach (ref var flow in asFile is null && countryFile is null ? [] : flows)
            {
                ref var record = ref flow.Record;
                var (source, destination) = (Find(record.Source), Find(record.Destination));
                record.SourceAs = record.SourceAs == 0 ? source.As : record.SourceAs;
                record.DestinationAs = record.DestinationAs == 0 ? destination.As : record.DestinationAs;
                (flow.SourceCountry, flow.DestinationCountry) = (source.Country, destination.Country);
            }
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _systems.Refresh(null);
            _countries.Refresh(null);
        }
    }

    private GeoInfo Find(FlowAddress address)
    {
        if (!_cache.TryGetValue(address, out var info))
        {
            if (_cache.Count == MaxCached)
            {
                _cache.Clear();
            }

            _cache[address] = info = new(_systems.Find(address).As, _countries.Find(address).Country);
        }

        return info;
    }

    private sealed class Source(GeoKind kind, ILogger logger)
    {
        private (string? Path, FileStamp Stamp) _seen;
        private GeoFile? _file;

        public GeoInfo Find(FlowAddress address) => _file?.Find(address) ?? GeoInfo.Unknown;

        /// <summary>True if answers may have changed. A file that is half written or gone leaves the one before in use.</summary>
        public bool Refresh(string? path)
        {
            var seen = (path, path is null ? default : FileStamp.Of(path));
            if (seen == _seen)
            {
                return false;
            }

            _seen = seen;
            string? cause = null;
            var file = path is null ? null : GeoFile.Open(path, kind, isCopied: true, out cause);
            if (cause is not null)
            {
                logger.LogError(5001, "A MaxMind-format file was not taken up: {Cause}", cause);
                return false;
            }

            _file?.Dispose();
            _file = file;
            return true;
        }
    }
}
