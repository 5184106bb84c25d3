using Takt.Compiler.Layout;
using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// Gives each routine a fixed frame, and those that can call themselves one for each level of a stack.
/// </summary>
internal static class FramePlacement
{
    public const int DeepestRecursion = 256;

    public static void Run(List<Routine> routines, StaticMemory memory)
    {
        foreach (var routine in routines.Where(routine => routine is { IsRecursive: false, FrameSize: > 0 }))
        {
            var frame = Build.Int(memory.Allocate(routine.FrameSize, routine.Place));
            routine.Body = new Substitution(routine.Frame, frame).Rewrite(routine.Body);
        }

        var recursive = routines.FindAll(routine => routine.IsRecursive);
        if (recursive.MaxBy(routine => routine.FrameSize) is { } largest)
        {
            var stride = (largest.FrameSize + 7) & ~7;
            var stack = memory.Allocate(stride * DeepestRecursion, largest.Place);
            recursive.ForEach(routine => CountDepth(routine, stack, stride));
        }
    }

    private static void CountDepth(Routine routine, int stack, long stride)
    {
        var depth = new Local(Kind.Int32, "depth");
        var restore = new Store(Cell.Int32, HeaderFields.CallDepth, depth);
        var tooDeep = new FaultSite(
            FaultKind.CallDepth,
            routine.Place,
            $"The recursion through '{routine}' is more than {DeepestRecursion} calls deep.");
        routine.Body =
        [
            new Assign(depth, new Load(Cell.Int32, HeaderFields.CallDepth)),
            new Check(Build.Binary(BinaryOp.GreaterOrEqualUnsigned, depth, DeepestRecursion), tooDeep),
            new Store(Cell.Int32, HeaderFields.CallDepth, Build.Binary(BinaryOp.Add, depth, 1)),
            new Assign(routine.Frame, Build.Add(Build.Binary(BinaryOp.Multiply, depth, stride), Build.Int(stack))),
            new Guard(routine.Body, [restore]),
            restore,
        ];
    }
}
