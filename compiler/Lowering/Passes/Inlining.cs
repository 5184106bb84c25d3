using Takt.Compiler.Layout;
using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>Puts the bodies of small routines, and of those called from one place, where they are called.</summary>
internal sealed class Inlining(Dictionary<Routine, int> callCounts, Dictionary<Routine, int> weights, int weight)
    : Rewriter
{
    private const int Small = 160;
    private const int SmallInLoop = 1500;
    private const int SmallWithPointers = 900;

    private int _weight = weight;
    private int _loopDepth;

    public static void Run(List<Routine> calleesFirst, Action<Routine> simplify)
    {
        var callCounts = calleesFirst.SelectMany(routine => routine.Body.Descendants().OfType<Call>())
            .CountBy(call => call.Routine).ToDictionary();
        var weights = new Dictionary<Routine, int>();
        foreach (var routine in calleesFirst)
        {
            routine.Body = new Inlining(callCounts, weights, routine.Body.Weight()).Rewrite(routine.Body);
            simplify(routine);
            weights[routine] = routine.Body.Weight();
        }
    }

    protected override void Rewrite(Statement statement, List<Statement> output)
    {
        if (statement is Call call && IsWorthwhile(call.Routine))
        {
            _weight += weights[call.Routine];
            new Copier().Expand(call, output);
            return;
        }

        var depth = _loopDepth;
        _loopDepth += statement is Loop ? 1 : 0;
        base.Rewrite(statement, output);
        _loopDepth = depth;
    }

    private bool IsWorthwhile(Routine callee) => !callee.IsRecursive
        && _weight + weights[callee] <= Outlining.HeaviestBody
        && (callCounts[callee] == 1 || weights[callee] <= (_loopDepth > 0 ? SmallInLoop : Small)
            || (weights[callee] <= SmallWithPointers && LoopsOverPointer(callee)));

    // In the caller a VAR_IN_OUT is a known variable, which needs no check and hides no other from the registers.
    private static bool LoopsOverPointer(Routine callee) => callee.Body.Descendants().OfType<Loop>().Any(
        loop => loop.Body.Descendants().Exists(inner => inner is Check { Site.Kind: FaultKind.BadPointer }));

    /// <summary>Copies a body with locals and exits of its own.</summary>
    private sealed class Copier : Rewriter
    {
        private readonly Dictionary<Local, Value> _locals = [];
        private readonly Dictionary<Exit, Exit> _exits = [];

        public void Expand(Call call, List<Statement> output)
        {
            var assigned = call.Routine.Body.Descendants().Select(Walk.Target).ToHashSet();
            var hasLoop = call.Routine.Body.Descendants().Exists(statement => statement is Loop);
            foreach (var (parameter, argument) in call.Routine.Parameters.Zip(call.Arguments))
            {
                // The callee cannot change the caller's locals, so these arguments keep their values throughout.
                var isInnerInstance = parameter == call.Routine.Self
                    && argument is Binary { Operator: BinaryOp.Add, Left: Local, Right: Constant };

                // The callee's own local shows that its instance is valid, which a loop needs to use registers.
                var isNeeded = parameter == call.Routine.Self && hasLoop && Address.Behind(argument) is null;
                if (!assigned.Contains(parameter) && !isNeeded && (argument is Constant or Local || isInnerInstance))
                {
                    _locals[parameter] = argument;
                }
                else
                {
                    output.Add(new Assign(RewriteTarget(parameter), argument));
                }
            }

            output.AddRange(Rewrite(call.Routine.Body));
            if (call.Result is not null)
            {
                output.Add(new Assign(call.Result, Rewrite(call.Routine.Result!)));
            }
        }

        protected override Value Rewrite(Value value) => value is not Local local
            ? base.Rewrite(value)
            : _locals.TryGetValue(local, out var copy) ? copy : _locals[local] = local with { };

        // An instance within an instance: the outer one is a base that other accesses share.
        protected override Address Rewrite(Address address) =>
            base.Rewrite(address) is var moved && moved.Base is Binary { Left: var outer, Right: Constant offset }
                ? moved with { Base = outer, Offset = moved.Offset + (int)offset.Bits }
                : moved;

        protected override Local RewriteTarget(Local target) => (Local)Rewrite(target);

        protected override Exit Rewrite(Exit exit) =>
            _exits.TryGetValue(exit, out var copy) ? copy : _exits[exit] = new Exit();
    }
}
