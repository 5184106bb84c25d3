using System.Reflection;
using System.Runtime.CompilerServices;

namespace Takt.Engine.Timing;

/// <summary>Has the JIT compile code before the first scan, so that no cycle waits for it.</summary>
public static class Precompiler
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly
        | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;

    public static void Compile(Assembly assembly)
    {
        var types = assembly.GetTypes().Where(type => !type.IsSubclassOf(typeof(Delegate)));
        foreach (var type in types.Where(type => !type.ContainsGenericParameters))
        {
            RuntimeHelpers.RunClassConstructor(type.TypeHandle);
            foreach (var method in type.GetMethods(Declared).Concat<MethodBase>(type.GetConstructors(Declared)))
            {
                if (!method.IsAbstract && !method.ContainsGenericParameters && !IsRecordPlumbing(method))
                {
                    // A virtual method has no entry point until it is asked for one, and is not compiled without it.
                    _ = method.MethodHandle.GetFunctionPointer();
                    RuntimeHelpers.PrepareMethod(method.MethodHandle);
                }
            }
        }
    }

    // These are a third of all methods, and they allocate, so the cycle never calls them.
    private static bool IsRecordPlumbing(MethodBase method) =>
        method.Name is "ToString" or "PrintMembers" or "GetHashCode" or "<Clone>$" or "get_EqualityContract";
}
