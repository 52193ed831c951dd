namespace Argus.Head.Charts.Graphs;

internal enum GraphTheme
{
    Light,
    Dark,
}
