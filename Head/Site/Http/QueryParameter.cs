using Argus.Head.Fleet.Selection;

namespace Argus.Head.Site.Http;

/// <summary>Describes, for the OpenAPI document, a parameter that a handler reads with <see cref="QueryValues"/>.</summary>
internal sealed record QueryParameter(string Name, string Meaning, Type Type)
{
    public bool IsRequired { get; init; }

    public (int Min, int Max)? Range { get; init; }

    /// <summary>The parameters that <see cref="QueryValues.Span"/> reads.</summary>
    public static QueryParameter[] Span => Period("a day");

    public static QueryParameter Tag => Repeated("tag", "A tag that the host must have.");

    public static QueryParameter Hosts => Text("hosts", $"Which hosts; by default all. It takes {HostSelector.Syntax}.");

    public static QueryParameter[] Period(string defaultLength) =>
        [Instant("from", $"The start; by default {defaultLength} before the end."), Instant("to", "The end; by default now.")];

    public static QueryParameter Text(string name, string meaning) => new(name, meaning, typeof(string));

    public static QueryParameter RequiredText(string name, string meaning) => Text(name, meaning) with { IsRequired = true };

    public static QueryParameter Repeated(string name, string meaning) => new(name, meaning, typeof(string[]));

    public static QueryParameter Integer(string name, string meaning, int min, int max = int.MaxValue) =>
        new(name, meaning, typeof(int)) { Range = (min, max) };

    public static QueryParameter Choice<T>(string name, string meaning)
        where T : struct, Enum => new(name, meaning, typeof(T));

    public static QueryParameter Instant(string name, string meaning) =>
        Text(name, $"{meaning} It takes {QueryValues.InstantSyntax}.");
}
