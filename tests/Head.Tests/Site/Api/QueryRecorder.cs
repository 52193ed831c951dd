using System.Collections;
using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;

namespace Argus.Head.Tests.Site.Api;

/// <summary>Notes which query parameters the Head looks for, whether or not they were sent.</summary>
internal sealed class QueryRecorder : IStartupFilter
{
    public ConcurrentBag<string> Names { get; } = [];

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app => next(app.Use((context, rest) =>
    {
        context.Request.Query = new Watched(context.Request.Query, Names);
        return rest(context);
    }));

    private sealed class Watched(IQueryCollection query, ConcurrentBag<string> names) : IQueryCollection
    {
        public int Count => query.Count;

        public ICollection<string> Keys => query.Keys;

        public StringValues this[string key] => query[Noted(key)];

        public bool ContainsKey(string key) => query.ContainsKey(Noted(key));

        public bool TryGetValue(string key, out StringValues value) => query.TryGetValue(Noted(key), out value);

        public IEnumerator<KeyValuePair<string, StringValues>> GetEnumerator() => query.GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        private string Noted(string key)
        {
            names.Add(key);
            return key;
        }
    }
}
