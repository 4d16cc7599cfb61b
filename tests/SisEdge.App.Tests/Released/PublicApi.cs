using System.Reflection;
using System.Runtime.CompilerServices;

namespace SisEdge.App.Tests.Released;

/// <summary>
/// Spells out what a program can use of a library, so that any change that would break it loses a line.
/// </summary>
internal static class PublicApi
{
    private const BindingFlags Everything =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    public static IEnumerable<string> Of(Assembly library) =>
        library.GetExportedTypes().Concat(library.GetForwardedTypes()).SelectMany(Of);

    public static IEnumerable<string> Of(Type type) =>
        Shape(type).Concat(type.GetMembers(Everything).SelectMany(Member)).Select(line => $"{type} {line}");

    private static IEnumerable<string> Shape(Type type)
    {
        yield return type.IsValueType ? "is a value type" : "is a reference type";
        if (type.IsEnum)
        {
            yield break;
        }

        foreach (var implemented in type.GetInterfaces().Where(candidate => candidate.IsVisible))
        {
            yield return $"implements {implemented}";
        }

        // These two lists stand on one line each, because a program breaks when they grow.
        var required = type.GetProperties().Where(property => property.IsDefined(typeof(RequiredMemberAttribute)));
        yield return $"requires ({Names(required)})";
        if (!type.IsSealed)
        {
            yield return $"leaves abstract ({Names(type.GetMethods(Everything).Where(method => method.IsAbstract))})";
        }
    }

    private static IEnumerable<string> Member(MemberInfo member) =>
        member switch
        {
            { DeclaringType.Namespace: { } space } when !space.StartsWith("SisEdge", StringComparison.Ordinal) => [],
            FieldInfo { IsPublic: true, IsLiteral: true } field => [$"{field.Name} = {field.GetRawConstantValue()}"],
            FieldInfo { IsPublic: true, IsSpecialName: false } field => [$"{field.Name}: {field.FieldType}"],
            MethodBase method when method.IsPublic || method.IsFamily => Signatures(method),
            _ => [],
        };

    private static IEnumerable<string> Signatures(MethodBase method)
    {
        var parameters = method.GetParameters();
        var name = method.IsStatic ? "static " + method.Name : method.Name;
        var call = $"{name}({string.Join(", ", parameters.Select(each => $"{each.ParameterType} {each.Name}"))})";
        yield return method is MethodInfo function ? $"{call}: {function.ReturnType}" : call;
        foreach (var optional in parameters.Where(parameter => parameter.IsOptional))
        {
            yield return $"{name} may omit {optional.Name}";
        }
    }

    private static string Names(IEnumerable<MemberInfo> members) =>
        string.Join(", ", members.Select(member => member.Name).Order(StringComparer.Ordinal));
}
