using Takt.Compiler.Binding;
using Takt.Compiler.Layout;
using Takt.Compiler.Lowering.Ir;
using Takt.Compiler.Symbols;

namespace Takt.Compiler.Lowering;

// FOR, WHILE and REPEAT. Every pass polls the watchdog; a later pass drops the polls of loops that are sure to be
// short.
internal sealed partial class RoutineLowerer
{
    private readonly Stack<(Exit End, Exit EndOfPass)> _loops = [];

    private static Poll PollAt(BoundStatement loop) => new(new FaultSite(
        FaultKind.Watchdog, loop.Span.Place(), "The watchdog ended a scan that took too long; it was in this loop."));

    private void LowerWhile(BoundWhile loop) => AddLoop(end =>
    {
        Add(new If(Build.Not(ValueOf(loop.Condition)), [new Leave(end)], []));
        AddPass(loop, loop.Body, end);
    });

    private void LowerRepeat(BoundRepeat loop) => AddLoop(end =>
    {
        AddPass(loop, loop.Body, end);
        Add(new If(ValueOf(loop.Until), [new Leave(end)], []));
    });

    private void LowerFor(BoundFor loop)
    {
        var type = loop.Counter.Type;
        LowerAssignment(loop.Counter, loop.Start);
        var end = Snapshot(ValueOf(loop.End));
        var endIsNegative = loop.End.Sign is null ? null : Snapshot(ValueOf(loop.End.Sign));
        var step = Snapshot(ValueOf(loop.Step).Widened(loop.Step.Type));
        var countsDown = loop.Step.Type.IsSigned ? Build.Binary(BinaryOp.Less, step, 0) : Build.Int(0);
        var up = new Counting(type, loop.End.Type, end, endIsNegative, IsDown: false);
        var down = up with { IsDown = true };
        var first = ValueOf(loop.Counter);
        Add(new If(Build.Select(countsDown, down.Enters(first), up.Enters(first)), Nested(Passes), []));

        void Passes()
        {
            var limit = Snapshot(Build.Select(countsDown, down.Limit(), up.Limit()));
            AddLoop(exit =>
            {
                AddPass(loop, loop.Body, exit);
                var place = PlaceOf(loop.Counter);
                var counter = Read(place, type);
                var next = Build.Narrow(Build.Add(counter, Build.Convert(step, counter.Kind)), type.Cell());
                var advance = Nested(() => Write(place, type, next));
                var isLast = Build.Select(
                    countsDown, down.IsLast(counter, limit, step), up.IsLast(counter, limit, step));
                Add(new If(isLast, [.. advance, new Leave(exit)], []));
                _output.AddRange(advance);
            });
        }
    }

    private void AddLoop(Action<Exit> lowerBody)
    {
        var end = new Exit();
        Add(new Loop(end, Nested(() => lowerBody(end))));
    }

    private void AddPass(BoundStatement loop, BoundBlock body, Exit end)
    {
        var endOfPass = new Exit();
        _loops.Push((end, endOfPass));
        Add(PollAt(loop));
        Add(new Block(endOfPass, Nested(body)));
        _loops.Pop();
    }

    /// <summary>The tests of a FOR that counts one way. None of them can overflow.</summary>
    private sealed record Counting(TypeSymbol Type, TypeSymbol EndType, Value End, Value? EndSign, bool IsDown)
    {
        private BinaryOp Beyond => IsDown ? BinaryOp.Less : BinaryOp.Greater;

        private bool EndIsWider =>
            EndSign is not null || EndType.Cell() != Type.Cell() || EndType.IsSigned != Type.IsSigned;

        private Value EndIsNegative =>
            EndSign ?? (EndType.IsSigned ? Build.Binary(BinaryOp.Less, End, 0) : Build.False);

        private Value WideEnd => End.Widened(EndType);

        /// <summary>The type in which the counter meets an end that is wider.</summary>
        private TypeSymbol LongType => Type.Size == sizeof(long) ? Type : ElementaryType.LInt;

        private Int128 Lowest => Type.IsSigned ? -(Int128.One << ((Type.Size * 8) - 1)) : 0;

        private Int128 Highest => Lowest + (Int128.One << (Type.Size * 8)) - 1;

        public Value Enters(Value counter)
        {
            if (!EndIsWider)
            {
                return Build.Not(Build.Binary(Beyond.For(Type), counter, End));
            }

            var isBeyond = Build.Binary(Beyond.For(LongType), counter.Widened(Type), WideEnd);
            var (isBelow, isAbove) = EndLiesOutsideLong();
            var (isBehind, isAhead) = IsDown ? (isAbove, isBelow) : (isBelow, isAbove);
            return Build.Select(isBehind, Build.False, Build.Select(isAhead, Build.True, Build.Not(isBeyond)));
        }

        /// <summary>The end, or the type's own limit if that comes first.</summary>
        public Value Limit()
        {
            if (!EndIsWider)
            {
                return End;
            }

            var bound = Build.Long((long)(IsDown ? Lowest : Highest));
            var (isBelow, isAbove) = EndLiesOutsideLong();
            var nearer = Build.Select(Build.Binary(Beyond.For(LongType), WideEnd, bound), bound, WideEnd);
            return Build.Convert(Build.Select(IsDown ? isBelow : isAbove, bound, nearer), Type.RegisterKind());
        }

        public Value IsLast(Value counter, Value limit, Value step)
        {
            if (step is Constant { Bits: var bits } && limit is Constant known)
            {
                var stride = IsDown ? bits : (Int128)(ulong)bits;
                var lastToGoOn = (Type.IsSigned ? known.Bits : (Int128)(ulong)Type.Scalar!.Wrap(known.Bits)) - stride;
                return lastToGoOn < Lowest || lastToGoOn > Highest
                    ? Build.True
                    : Build.Binary(Beyond.For(Type), counter, (long)lastToGoOn);
            }

            if (step is Constant { Bits: var unit } && unit == (IsDown ? -1 : 1))
            {
                return Build.Binary(
                    (IsDown ? BinaryOp.LessOrEqual : BinaryOp.GreaterOrEqual).For(Type), counter, limit);
            }

            var (from, to) = (counter.Widened(Type), limit.Widened(Type));
            var fallsShort = IsDown
                ? Build.Binary(
                    BinaryOp.LessUnsigned, Build.Subtract(from, to), Build.Unary(Kind.Int64, UnaryOp.Negate, step))
                : Build.Binary(BinaryOp.LessUnsigned, Build.Subtract(to, from), step);
            return Build.Binary(BinaryOp.Or, Build.Binary(Beyond.For(Type), counter, limit), fallsShort);
        }

        private (Value IsBelow, Value IsAbove) EndLiesOutsideLong()
        {
            if (!LongType.IsSigned)
            {
                return (EndIsNegative, Build.False);
            }

            if (EndSign is null && EndType.IsSigned)
            {
                return (Build.False, Build.False);
            }

            var looksNegative = Build.Binary(BinaryOp.Less, WideEnd, 0);
            return (Build.Binary(BinaryOp.Greater, EndIsNegative, looksNegative),
                Build.Binary(BinaryOp.Less, EndIsNegative, looksNegative));
        }
    }
}
