using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Takt.Engine.Timing;

/// <summary>
/// Has the JIT compile code before the first scan, so that no cycle waits for it. A generic method exists only with its
/// type arguments, so those are taken from the IL of its callers. Code that is sure to allocate is left out, since the
/// cycle never calls it.
/// </summary>
public static class Precompiler
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly
        | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;

    private static readonly string?[] SetUpCode =
        ["Takt.Engine.Projects", "Takt.EtherCat.Commissioning", "Takt.Blocks.Library"];

    private static readonly Lock Gate = new();
    private static readonly HashSet<nint> SeenTypes = [];
    private static readonly HashSet<(nint Type, nint Method)> SeenMethods = [];
    private static readonly ConcurrentQueue<(MethodBase Method, Type[] Arguments)> Pending = [];

    /// <summary>Compiles its types, and all that they call.</summary>
    public static void Compile(Assembly assembly) =>
        Compile(Array.FindAll(assembly.GetTypes(), type => !SetUpCode.Contains(type.Namespace)));

    /// <summary>Compiles them, their closures and their fields' types, and all that those call by name.</summary>
    public static void Compile(params Type[] types)
    {
        lock (Gate)
        {
            Array.ForEach(types, Include);

            // A thread of the pool would retire later, beside the cycle. More threads would each keep the JIT's memory.
            var second = Task.Factory.StartNew(PreparePending, TaskCreationOptions.LongRunning);
            PreparePending();
            second.Wait();
        }
    }

    private static void Include(Type type)
    {
        if (type.ContainsGenericParameters || type.IsFunctionPointer || type.IsSubclassOf(typeof(Delegate))
            || !SeenTypes.Add(type.TypeHandle.Value))
        {
            return;
        }

        RuntimeHelpers.RunClassConstructor(type.TypeHandle);
        Array.ForEach<MethodBase>([.. type.GetMethods(Declared), .. type.GetConstructors(Declared)], Visit);
        var parts = type.GetFields(Declared).Select(field => field.FieldType).Concat(type.GetNestedTypes(Declared));
        foreach (var part in parts.Append(type.BaseType).Where(part => part?.Assembly == type.Assembly))
        {
            Include(part!.GetElementType() ?? part);
        }
    }

    private static void Visit(MethodBase method)
    {
        if (method.IsAbstract || method.ContainsGenericParameters
            || method.DeclaringType is not { IsArray: false } type
            || IsRecordPlumbing(method) || IsListPlumbing(method) || type == typeof(Unsafe)
            || !SeenMethods.Add((type.TypeHandle.Value, method.MethodHandle.Value)))
        {
            return;
        }

        Type[] arguments =
            [.. type.GenericTypeArguments, .. method.IsGenericMethod ? method.GetGenericArguments() : []];

        // The framework comes compiled, except for our structs, and where spans use this processor's vectors.
        var callees = IsSpanCode(method) ? IlReader.Callees(method).FindAll(IsSpanCode)
            : IsOurs(type) || arguments.Any(IsOurStruct) ? IlReader.Callees(method)
            : [];
        foreach (var callee in callees)
        {
            // Its virtual methods are named nowhere, and it may be made long before the cycle calls them.
            if (callee.DeclaringType is { IsGenericType: true } instantiation && IsOurs(instantiation))
            {
                Include(instantiation);
            }
        }

        if (!Allocates(method) && !callees.Exists(IsQuery))
        {
            Pending.Enqueue((method, arguments));
            callees.ForEach(Visit);
        }
    }

    private static void PreparePending()
    {
        while (Pending.TryDequeue(out var next))
        {
            Prepare(next.Method, next.Arguments);
        }
    }

    private static void Prepare(MethodBase method, Type[] arguments)
    {
        if (method.Attributes.HasFlag(MethodAttributes.PinvokeImpl))
        {
            Link((MethodInfo)method);
        }
        else if (!method.DeclaringType!.IsSubclassOf(typeof(Delegate)) && !IsInlinedSpanCode(method))
        {
            // A virtual method has no entry point until it is asked for one, and is not compiled without it.
            _ = method.MethodHandle.GetFunctionPointer();
            RuntimeHelpers.PrepareMethod(method.MethodHandle, Array.ConvertAll(arguments, type => type.TypeHandle));
        }
    }

    private static void Link(MethodInfo import)
    {
        try
        {
            Marshal.Prelink(import);
        }
        catch (Exception missing) when (missing is DllNotFoundException or EntryPointNotFoundException)
        {
            // This run may never call it; one that does fails there, where the reason can be given.
        }
    }

    private static bool IsOurs(Type type) => type.Namespace is null
        ? type.Assembly.FullName!.StartsWith("Takt", StringComparison.OrdinalIgnoreCase)
        : type.Namespace.StartsWith("Takt.", StringComparison.Ordinal);

    private static bool IsOurStruct(Type type) =>
        type.IsValueType && (IsOurs(type) || type.GenericTypeArguments.Any(IsOurStruct));

    private static bool IsSpanCode(MethodBase method) => method.DeclaringType is
    {
        Namespace: "System",
        Name: "Span`1" or "ReadOnlySpan`1" or "MemoryExtensions" or "SpanHelpers" or "PackedSpanHelpers",
    };

    private static bool IsInlinedSpanCode(MethodBase method) =>
        IsSpanCode(method) && method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveInlining);

    private static bool Allocates(MethodBase method) =>
        method is ConstructorInfo && (method.IsStatic || !method.DeclaringType!.IsValueType);

    private static bool IsQuery(MethodBase method) => method.DeclaringType == typeof(Enumerable);

    // These are a third of all methods, and they allocate.
    private static bool IsRecordPlumbing(MethodBase method) =>
        method.Name is "ToString" or "PrintMembers" or "GetHashCode" or "<Clone>$" or "get_EqualityContract";

    // The lists that C# makes for collection expressions. Without allocating, they can only be counted and indexed.
    private static bool IsListPlumbing(MethodBase method) =>
        method.DeclaringType!.Name.StartsWith("<>z__", StringComparison.Ordinal)
        && !method.Name.Contains("IReadOnly", StringComparison.Ordinal);
}
