namespace Argus.Head.Platform.Web;

internal enum SortOrder
{
    Asc,
    Desc,
}
