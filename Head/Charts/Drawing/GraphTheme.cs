namespace Argus.Head.Charts.Drawing;

internal enum GraphTheme
{
    Light,
    Dark,
}
