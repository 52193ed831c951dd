namespace Argus.Head.Platform.Configuration;

/// <summary>What the sections have done with one element.</summary>
internal sealed class ElementUse
{
    /// <summary>Once it is opened, any child that is not among its <see cref="Children"/> is an error.</summary>
    public bool IsOpened { get; set; }

    /// <summary>The names that were asked for under it.</summary>
    public HashSet<string> Children { get; } = [];

    public bool IsTextRead { get; set; }

    /// <summary>A plug-in checks its content, so the Head does not.</summary>
    public bool IsForeign { get; set; }

    public bool HasProblem { get; set; }
}
