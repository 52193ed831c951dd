using System.Runtime.Versioning;
using System.Security.AccessControl;
using System.Security.Principal;

namespace Argus.Eye.Commands.Windows;

/// <summary>Who may use the service's folders.</summary>
[SupportedOSPlatform("windows")]
internal static class FolderAccess
{
    /// <summary>Makes a folder that inherits no rights, for administrators, the system and the service alone.</summary>
    public static void CreateClosed(string path, FileSystemRights serviceRights)
    {
        var security = new DirectorySecurity();
        security.SetAccessRuleProtection(isProtected: true, preserveInheritance: false);
        Allow(WellKnownSidType.BuiltinAdministratorsSid, FileSystemRights.FullControl);
        Allow(WellKnownSidType.LocalSystemSid, FileSystemRights.FullControl);
        Allow(WellKnownSidType.LocalServiceSid, serviceRights);
        var folder = new DirectoryInfo(path);
        if (folder.Exists)
        {
            folder.SetAccessControl(security);
        }
        else
        {
            folder.Create(security);
        }

        void Allow(WellKnownSidType who, FileSystemRights rights) => security.AddAccessRule(new(
            new SecurityIdentifier(who, null), rights, InheritanceFlags.ContainerInherit | InheritanceFlags.ObjectInherit,
            PropagationFlags.None, AccessControlType.Allow));
    }

    /// <summary>Whether every user may change the file, or add files to the folder.</summary>
    public static bool IsOpenToUsers(string path)
    {
        FileSystemSecurity security =
            Directory.Exists(path) ? new DirectoryInfo(path).GetAccessControl() : new FileInfo(path).GetAccessControl();
        WellKnownSidType[] everybody =
        [
            WellKnownSidType.WorldSid, WellKnownSidType.AuthenticatedUserSid, WellKnownSidType.BuiltinUsersSid,
            WellKnownSidType.InteractiveSid,
        ];
        return security.GetAccessRules(includeExplicit: true, includeInherited: true, typeof(SecurityIdentifier))
            .Cast<FileSystemAccessRule>().Any(rule => rule.AccessControlType == AccessControlType.Allow
                && rule.FileSystemRights.HasFlag(FileSystemRights.WriteData)
                && everybody.Any(((SecurityIdentifier)rule.IdentityReference).IsWellKnown));
    }
}
