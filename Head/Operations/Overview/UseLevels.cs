namespace Argus.Head.Operations.Overview;

/// <summary>The percentages above which a meter turns amber and red. The meter in values.xsl has the same.</summary>
internal static class UseLevels
{
    public const int Amber = 80;
    public const int Red = 90;
}
