using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Model;
using Argus.Head.Platform.Configuration;

namespace Argus.Head.Flows.Geography;

/// <summary>Fills in AS numbers and countries from the user's files, as those are now.</summary>
internal sealed class GeoLookup(ILogger<GeoLookup> logger) : IDisposable
{
    private const int MostRemembered = 200_000;

    private readonly Lock _looking = new();
    private readonly Dictionary<FlowAddress, GeoInfo> _remembered = [];
    private readonly Source _systems = new(GeoKind.As, logger);
    private readonly Source _countries = new(GeoKind.Country, logger);

    /// <summary>An AS number that the exporter gave stays. A path is null if there is no such file.</summary>
    public void Fill(Span<StoredFlow> flows, string? asFile, string? countryFile)
    {
        lock (_looking)
        {
            if (_systems.Follow(asFile) | _countries.Follow(countryFile))
            {
                _remembered.Clear();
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
        lock (_looking)
        {
            _systems.Follow(null);
            _countries.Follow(null);
        }
    }

    private GeoInfo Find(FlowAddress address)
    {
        if (!_remembered.TryGetValue(address, out var place))
        {
            if (_remembered.Count == MostRemembered)
            {
                _remembered.Clear();
            }

            _remembered[address] = place = new(_systems.Find(address).As, _countries.Find(address).Country);
        }

        return place;
    }

    private sealed class Source(GeoKind kind, ILogger logger)
    {
        private (string? Path, FileStamp Stamp) _seen;
        private GeoFile? _file;

        public GeoInfo Find(FlowAddress address) => _file?.Find(address) ?? GeoInfo.Unknown;

        /// <summary>True if answers may have changed. A file that is half written or gone leaves the one before in use.</summary>
        public bool Follow(string? path)
        {
            var seen = (path, path is null ? default : FileStamp.Of(path));
            if (seen == _seen)
            {
                return false;
            }

            _seen = seen;
            string? cause = null;
            var file = path is null ? null : GeoFile.Open(path, kind, out cause);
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
