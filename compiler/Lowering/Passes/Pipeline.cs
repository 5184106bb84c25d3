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
            Optimize(program, size);
        }

        WatchdogPlacement.Run(CallGraph.CalleesFirst(program.Roots));
        RotationHiding.Run(CallGraph.CalleesFirst(program.Roots));
        return size;
    }

    private static void Optimize(IrProgram program, int memorySize)
    {
        var routines = CallGraph.CalleesFirst(program.Roots);
        SoleInstances.Run(routines);
        Inlining.Run(routines, Cleanup.Run);

        var memory = new MemoryUse();
        routines = CallGraph.CalleesFirst(program.Roots);
        var repeated = CallGraph.CalledInLoops(routines);
        foreach (var routine in routines)
        {
            UseRegisters(routine, memory, memorySize);
            Straighten(routine, memory, repeated.Contains(routine));
            KnownResults.Run(routine, memory);
            memory.Summarize(routine);

            // Last, because the other passes and the summary take a copy to be of one element.
            BlockMoves.Run(routine);
        }
    }

    private static void UseRegisters(Routine routine, MemoryUse memory, int memorySize)
    {
        StoreForwarding.Run(routine, memory);

        // This also drops what follows a check that constants have shown to fail, before its addresses are moved.
        Cleanup.Run(routine);
        RangeAnalysis.BoundAddresses(routine, memorySize);
        RegisterPromotion.Run(routine, memory, memorySize);

        // Promoted counters now start from the values stored ahead of their loops, which bounds them.
        if (routine.Body.Descendants().Exists(statement => statement is Loop))
        {
            StoreForwarding.Run(routine, memory);
        }

        RangeAnalysis.Run(routine);
        Cleanup.Run(routine);
        DeadStores.Run(routine, memory);
    }

    private static void Straighten(Routine routine, MemoryUse memory, bool isRepeated)
    {
        var hasSelects = IfConversion.Run(routine);
        var isUnrolled = Unrolling.Run(routine);
        if (hasSelects || isUnrolled)
        {
            RangeAnalysis.Run(routine);
            Cleanup.Run(routine);
        }

        if (isUnrolled)
        {
            Tabulation.Run(routine);
        }

        if (EarlyBranching.Run(routine, isRepeated))
        {
            StoreForwarding.Run(routine, memory);
            Cleanup.Run(routine);
        }

        JumpThreading.Run(routine, memory, isRepeated);
    }
}
