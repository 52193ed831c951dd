namespace Argus.Head.Platform.Access;

/// <summary>What a name, role or password may be. Each check throws a <see cref="RequestException"/> that says so.</summary>
internal static class AccountRules
{
    public const int MaxName = 64;
    public const int MinPassword = 8;
    public const int MaxPassword = 1024;

    public static IReadOnlyList<Role> UserRoles { get; } = [Role.Viewer, Role.Admin];

    public static IReadOnlyList<Role> TokenRoles { get; } = Enum.GetValues<Role>();

    // Spaces are not allowed, so that no name can pass for "local mode" or "token x" in the audit log.
    public static string Name(string? name) =>
        name is { Length: > 0 and <= MaxName } && char.IsLetterOrDigit(name[0])
        && name.All(c => char.IsLetterOrDigit(c) || "._-@+".Contains(c))
            ? name
            : throw RequestException.Invalid(
                "The name", (name ?? "").OneLine(),
                $"up to {MaxName} letters, digits and . _ - @ +, starting with a letter or digit").At("name");

    public static Role RoleOf(string? word, IReadOnlyList<Role> choices) =>
        choices.Where(role => role.Word().Equals(word, StringComparison.OrdinalIgnoreCase)).ToList() is [var match]
            ? match
            : throw RequestException.Invalid(
                "The role", (word ?? "").OneLine(), "one of " + string.Join(", ", choices.Select(role => role.Word())))
                .At("role");

    public static string Password(string? password) => password is { Length: >= MinPassword and <= MaxPassword }
        ? password
        : throw RequestException.Invalid($"A password must have {MinPassword} to {MaxPassword} characters.").At("password");

    public static void RequireRepeated(string? password, string? repeated)
    {
        if (password != repeated)
        {
            throw RequestException.Invalid("The two passwords differ.").At("again");
        }
    }

    public static bool IsNamed(string name, string? other) => name.Equals(other, StringComparison.OrdinalIgnoreCase);
}
