namespace Argus.Head.Graphs;

internal enum GraphTheme
{
    Light,
    Dark,
}
