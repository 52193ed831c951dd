namespace Argus.Head.Platform.Access;

internal interface IPasswordHasher
{
    string Hash(string password);

    bool Matches(string hash, string password);
}
