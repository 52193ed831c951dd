namespace Argus.Eye.Contracts.Flows;

/// <summary>The three hashes by which a Cisco ASA names an access rule. The default is no rule.</summary>
internal readonly record struct AclId(uint List, uint Entry, uint ExtendedEntry)
{
    public override string ToString() => $"{List:x8}-{Entry:x8}-{ExtendedEntry:x8}";
}
