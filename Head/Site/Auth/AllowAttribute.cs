namespace Argus.Head.Site.Auth;

/// <summary>A route's rule. A page has it on the class of its model; other routes call <see cref="RouteRules.Allow"/>.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class AllowAttribute(AccessRule rule, HostScope scope = HostScope.Fleet) : Attribute
{
    public AccessRule Rule => rule;

    public HostScope Scope => scope;

    /// <summary>
    /// Who may post to a page whose rule is Read. The default keeps a new form from being open to viewers by oversight.
    /// </summary>
    public AccessRule Forms { get; set; } = AccessRule.Admin;
}

internal static class RouteRules
{
    /// <summary>Gives a route, or every route of a group, its rule. A route's own wins over its group's.</summary>
    public static T Allow<T>(this T route, AccessRule rule, HostScope scope = HostScope.Fleet)
        where T : IEndpointConventionBuilder => route.WithMetadata(new AllowAttribute(rule, scope));
}
