using Mono.Cecil;

namespace Argus.Head.Tests.Architecture;

/// <summary>A top-level type, and the folder that its namespace stands for, such as "Head.Fleet.Hosts".</summary>
internal sealed record TypeName(string Folder, string Name)
{
    public bool IsIn(params string[] folders) =>
        folders.Any(folder => $"{Folder}.".StartsWith($"{folder}.", StringComparison.Ordinal));

    public override string ToString() => $"{Folder}.{Name}";
}

internal sealed record Reference(TypeName From, TypeName To)
{
    public override string ToString() => $"{From} uses {To}";
}

/// <summary>Reads which types each type names, in its signatures, its attributes and its code.</summary>
internal static class CompiledReferences
{
    public static List<Reference> Of(Type typeInAssembly)
    {
        using var module = ModuleDefinition.ReadModule(typeInAssembly.Assembly.Location);
        return [.. module.GetTypes()
            .Where(type => NameOf(type).IsIn("Head", "Eye"))
            .SelectMany(type => UsedBy(type).SelectMany(Parts).Select(used => new Reference(NameOf(type), NameOf(used))))
            .Distinct()];
    }

    // Lambdas and async methods are compiled into nested types, which count as the type that they were written in.
    private static TypeName NameOf(TypeReference type) => type switch
    {
        { DeclaringType: { } outer } => NameOf(outer),
        { Namespace: "Argus.Head.Triggers" } => new("Head.Alerting.PluginApi", type.Name),
        { Namespace: "Argus.Head.Storage.Migrations" } => new("Head.Platform.Storage.Migrations", type.Name),
        _ => new(type.Namespace.Replace("Argus.", "", StringComparison.Ordinal), type.Name),
    };

    private static IEnumerable<MemberReference?> UsedBy(TypeDefinition type) =>
    [
        type.BaseType,
        .. type.Interfaces.Select(each => each.InterfaceType),
        .. type.Fields,
        .. type.Methods,
        .. type.Methods.Concat<ICustomAttributeProvider>(type.Fields).Concat(type.Properties).Append(type)
            .SelectMany(member => member.CustomAttributes).Select(attribute => attribute.Constructor),
        .. type.Methods.Where(method => method.HasBody).Select(method => method.Body).SelectMany(body => body.Instructions
            .Select(instruction => instruction.Operand as MemberReference)
            .Concat(body.Variables.Select(variable => variable.VariableType))
            .Concat(body.ExceptionHandlers.Select(handler => handler.CatchType))),
    ];

    private static IEnumerable<TypeReference> Parts(MemberReference? member) => member switch
    {
        GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(Parts)],
        TypeSpecification wrapped => Parts(wrapped.ElementType),
        TypeReference { IsGenericParameter: false } type => [type],
        FieldReference field => [.. Parts(field.DeclaringType), .. Parts(field.FieldType)],
        GenericInstanceMethod generic => [.. Parts(generic.ElementMethod), .. generic.GenericArguments.SelectMany(Parts)],
        MethodReference method =>
        [
            .. method.Parameters.Select(each => each.ParameterType).Append(method.ReturnType).Append(method.DeclaringType)
                .SelectMany(Parts),
        ],
        _ => [],
    };
}
