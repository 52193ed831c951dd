using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.AuthenticatedEncryption.ConfigurationModel;
using Microsoft.AspNetCore.DataProtection.Repositories;

namespace Argus.Head.Site.Auth;

/// <summary>
/// The keys of cookies and forms, in the files that ASP.NET would write. Its own store lets one bad file or a full disk keep
/// everybody from signing in.
/// </summary>
internal sealed class DataProtectionKeys(DataFolder data, ILogger<DataProtectionKeys> logger) : IXmlRepository
{
    private const int ShortestKeyBytes = 16;

    private readonly DataFolder _folder = new(data.PathOf("keys"));
    private readonly List<XElement> _unsaved = [];

    public IReadOnlyCollection<XElement> GetAllElements()
    {
        lock (_unsaved)
        {
            // Two files with one id would be refused together.
            return [.. List().Select(Read).OfType<XElement>().Concat(_unsaved)
                .DistinctBy(key => (Guid?)key.Attribute("id") ?? Guid.NewGuid())];
        }
    }

    public void StoreElement(XElement element, string friendlyName)
    {
        var file = _folder.PathOf(friendlyName + ".xml");
        lock (_unsaved)
        {
            try
            {
                _folder.Create();
                AtomicFile.Write(file, Encoding.UTF8.GetBytes(element.ToString()), WriteOptions.OwnerOnly);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
            {
                _unsaved.Add(element);
                logger.LogError(
                    7001, "{File} cannot be written, so people must sign in again after the next restart: {Cause}",
                    file,
                    Disk.Trouble(_folder.Path) ?? error.Message);
            }
        }
    }

    // ASP.NET reads most of a key only when it first uses it.
    private static bool IsValid(XElement key)
    {
        if (key.Name == "revocation")
        {
            return true;
        }

        _ = (Guid)key.Attribute("id")!;
        var descriptor = key.Element("descriptor")!;
        var deserializer = new AuthenticatedEncryptorDescriptorDeserializer();
        deserializer.ImportFromXml(descriptor.Elements().Single());
        return key.Name == "key"
            && (DateTimeOffset)key.Element("creationDate")! <= (DateTimeOffset)key.Element("expirationDate")!
            && (DateTimeOffset)key.Element("activationDate")! <= (DateTimeOffset)key.Element("expirationDate")!
            && Type.GetType((string)descriptor.Attribute("deserializerType")!) == deserializer.GetType()
            && Convert.FromBase64String((string)descriptor.Descendants("masterKey").Single()).Length >= ShortestKeyBytes;
    }

    private static XElement? Parse(byte[] content)
    {
        try
        {
            return XElement.Load(new MemoryStream(content)) is var key && IsValid(key) ? key : null;
        }
        catch (Exception)
        {
            // Each part that is missing or garbled fails in its own way.
            return null;
        }
    }

    private string[] List()
    {
        try
        {
            return Directory.Exists(_folder.Path) ? Directory.GetFiles(_folder.Path, "*.xml") : [];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            logger.LogError(7002, "{Folder} cannot be read, so people must sign in again: {Cause}", _folder.Path, error.Message);
            return [];
        }
    }

    private XElement? Read(string file)
    {
        try
        {
            if (Parse(File.ReadAllBytes(file)) is { } key)
            {
                return key;
            }

            logger.LogWarning(
                7003, "{File} is damaged, and is set aside as .damaged. Whoever signed in with that key must sign in again",
                file);
            File.Move(file, file + ".damaged", overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            logger.LogError(7004, "{File} cannot be used, so another key takes its place: {Cause}", file, error.Message);
        }

        return null;
    }
}
