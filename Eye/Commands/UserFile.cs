namespace Argus.Eye.Commands;

/// <summary>Reads a file named on the command line.</summary>
internal static class UserFile
{
    public static byte[] Read(string path, string purpose)
    {
        try
        {
            return SmallFile.Read(path, purpose);
        }
        catch (IOException e)
        {
            throw new CommandException(e.Message);
        }
    }
}
