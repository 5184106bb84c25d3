using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>The passes between lowering and emission, in their order.</summary>
internal static class Pipeline
{
    // Room for a string at the end of memory that is reached through a pointer to a longer one.
    private const int Margin = 512;

    /// <returns>The size of PLC memory.</returns>
    public static int Run(IrProgram program, StaticMemory memory, bool optimize)
    {
        var routines = CallGraph.CalleesFirst(program.Roots);
        FramePlacement.Run(routines, memory);
        LibraryBlame.Run(routines);
        routines.ForEach(routine => Outlining.Run(routine, memory));
        memory.Allocate(Math.Max(Margin, memory.Overreach), program.Initializer.Place);

        var size = (memory.Size + 63) & ~63;
        foreach (var routine in CallGraph.CalleesFirst(program.Roots))
        {
            routine.Body = new Substitution(new MemorySize(), Build.Int(size)).Rewrite(routine.Body);
        }

        if (optimize)
        {
            Optimize(program);
        }

        WatchdogPlacement.Run(CallGraph.CalleesFirst(program.Roots));
        RotationHiding.Run(CallGraph.CalleesFirst(program.Roots));
        return size;
    }

    private static void Optimize(IrProgram program)
    {
        var routines = CallGraph.CalleesFirst(program.Roots);
        SoleInstances.Run(routines);
        Inlining.Run(routines, Cleanup.Run);

        var memory = new MemoryUse();
        foreach (var routine in CallGraph.CalleesFirst(program.Roots))
        {
            StoreForwarding.Run(routine, memory);

            // This also drops what follows a check that constants have shown to fail, before its addresses are moved.
            Cleanup.Run(routine);
            RangeAnalysis.BoundAddresses(routine);
            RegisterPromotion.Run(routine, memory);

            // Promoted counters now start from the values stored ahead of their loops, which bounds them.
            StoreForwarding.Run(routine, memory);
            RangeAnalysis.Run(routine);
            Cleanup.Run(routine);
            IfConversion.Run(routine);
            if (Unrolling.Run(routine))
            {
                RangeAnalysis.Run(routine);
                Cleanup.Run(routine);
                Tabulation.Run(routine);
            }

            KnownResults.Run(routine, memory);
            memory.Summarize(routine);
        }
    }
}
