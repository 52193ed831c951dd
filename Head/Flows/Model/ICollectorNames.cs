namespace Argus.Head.Flows.Model;

/// <summary>Stored flows are never rewritten, so their collector is a key that stands for a host under any name.</summary>
internal interface ICollectorNames
{
    /// <summary>The keys of all the flows that a name stands for.</summary>
    IEnumerable<string> KeysOf(string name);

    string NameOf(string key);
}
