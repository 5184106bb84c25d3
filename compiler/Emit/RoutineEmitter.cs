using System.Reflection;
using System.Reflection.Emit;
using Takt.Compiler.Layout;
using Takt.Compiler.Lowering.Ir;
using Takt.Compiler.Support;

namespace Takt.Compiler.Emit;

/// <summary>
/// Writes the IL of one routine; here its structure becomes jumps. Code for faults comes after the rest: it records the
/// fault, runs the handlers of the guards around it, and returns to a caller that does the same.
/// </summary>
internal sealed class RoutineEmitter(AssemblyEmitter assembly, Routine routine, ILGenerator il)
{
    private const int LastColumnOfPdb = 0xFFF0;

    private static readonly MethodInfo Move = typeof(PlcMemory).GetMethod(nameof(PlcMemory.Move))!;
    private static readonly MethodInfo Shift = typeof(PlcMemory).GetMethod(nameof(PlcMemory.Shift))!;
    private static readonly MethodInfo HostOf = typeof(PlcMemory).GetMethod(nameof(PlcMemory.HostOf))!;
    private static readonly Load RecordedSite = new(Cell.Int32, HeaderFields.FaultSite);

    private readonly ValueEmitter _values = new(assembly, il, routine);
    private readonly Dictionary<Exit, Label> _exits = [];
    private readonly Queue<(Label Start, Action Emit, Label Next)> _faultPaths = [];
    private Label _unwind;
    private int _markedOffset = -1;

    public void Emit()
    {
        var end = _unwind = il.DefineLabel();
        _values.Prologue();
        Emit(routine.Body);
        il.MarkLabel(end);
        if (routine.Result is not null)
        {
            _values.Push(routine.Result);
        }

        il.Emit(OpCodes.Ret);
        while (_faultPaths.TryDequeue(out var path))
        {
            il.MarkLabel(path.Start);
            _unwind = path.Next;
            path.Emit();
            il.Emit(OpCodes.Br, path.Next);
        }
    }

    private void Emit(Body body)
    {
        foreach (var statement in body)
        {
            Emit(statement);
        }
    }

    private void Emit(Statement statement)
    {
        switch (statement)
        {
            case SourceMark mark:
                Mark(mark.Place);
                break;
            case Assign assign:
                _values.Push(assign.Value);
                _values.Pop(assign.Target);
                break;
            case Store store:
                _values.Store(store.Cell, store.Address, store.Value);
                break;
            case Copy or Clear or StoreData:
                EmitBlockOperation(statement);
                break;
            case Check check:
                _values.Branch(check.Fails, when: true, FaultPath(() => Record(check.Site, check.Culprit)));
                break;
            case Poll poll:
                _values.Push(HeaderFields.WatchdogExpired);
                il.Emit(OpCodes.Volatile);
                il.Emit(OpCodes.Ldind_I4);
                il.Emit(OpCodes.Brtrue, FaultPath(() => Record(poll.Site, null)));
                break;
            case Guard guard:
                var outer = _unwind;
                _unwind = FaultPath(() => Emit(guard.OnFault));
                Emit(guard.Body);
                _unwind = outer;
                break;
            case Blame blame:
                Emit(new If(
                    Build.Binary(BinaryOp.Equal, RecordedSite, assembly.NumberOf(blame.Original)),
                    [new Store(Cell.Int32, HeaderFields.FaultSite, Build.Int(assembly.NumberOf(blame.Replacement)))],
                    []));
                break;
            case If branch:
                EmitIf(branch);
                break;
            case Switch choice:
                EmitSwitch(choice);
                break;
            case Block block:
                _exits[block.Exit] = il.DefineLabel();
                Emit(block.Body);
                il.MarkLabel(_exits[block.Exit]);
                break;
            case Loop loop:
                EmitLoop(loop);
                break;
            case Leave leave:
                il.Emit(OpCodes.Br, _exits[leave.Exit]);
                break;
            case Call call:
                il.Emit(OpCodes.Ldarg_0);
                EmitCall(assembly.MethodOf(call.Routine), call.Arguments, call.Result, call.Routine.Result is not null);
                if (assembly.MayFault(call.Routine))
                {
                    _values.Branch(RecordedSite, when: true, _unwind);
                }

                break;
            case SupportCall call:
                assembly.NoteSupportCall(call.Method);
                EmitCall(call.Method, call.Arguments, call.Result, call.Method.ReturnType != typeof(void));
                break;
            case NativeCall call:
                _values.Push(call.Instance);
                il.Emit(OpCodes.Ldarg_0);
                il.Emit(OpCodes.Call, HostOf);
                il.Emit(OpCodes.Castclass, call.Method.GetParameters()[0].ParameterType);
                il.Emit(OpCodes.Call, call.Method);
                break;
            default:
                throw new System.Diagnostics.UnreachableException(statement.GetType().Name);
        }
    }

    private void Mark(SourcePlace place)
    {
        if (il.ILOffset > _markedOffset)
        {
            _markedOffset = il.ILOffset;
            var column = Math.Min(place.Column, LastColumnOfPdb);
            il.MarkSequencePoint(assembly.DocumentOf(place.Path), place.Line, column, place.Line, column + 1);
        }
    }

    private Label FaultPath(Action emit)
    {
        var start = il.DefineLabel();
        _faultPaths.Enqueue((start, emit, _unwind));
        return start;
    }

    private void Record(FaultSite site, Value? culprit)
    {
        _values.Store(Cell.Int64, HeaderFields.FaultValue, culprit ?? Build.Long(0));
        _values.Store(Cell.Int32, HeaderFields.FaultSite, Build.Int(assembly.NumberOf(site)));
    }

    private void EmitBlockOperation(Statement statement)
    {
        switch (statement)
        {
            case Copy copy:
                _values.Push(copy.Target);
                _values.Push(copy.Source);
                _values.Push(Build.Binary(BinaryOp.Multiply, copy.Count ?? Build.Int(1), copy.Size));
                il.Emit(OpCodes.Call, copy.Count is null ? Move : Shift);
                break;
            case Clear clear:
                _values.Push(clear.Target);
                il.Emit(OpCodes.Ldc_I4_0);
                il.Emit(OpCodes.Ldc_I4, clear.Size);
                il.Emit(OpCodes.Initblk);
                break;
            case StoreData store:
                _values.Push(store.Target);
                il.Emit(OpCodes.Ldsflda, assembly.FieldHolding(store.Data));
                il.Emit(OpCodes.Ldc_I4, store.Data.Length);
                il.Emit(OpCodes.Cpblk);
                break;
        }
    }

    private void EmitCall(MethodInfo method, IReadOnlyList<Value> arguments, Local? result, bool returnsValue)
    {
        foreach (var argument in arguments)
        {
            _values.Push(argument);
        }

        il.Emit(OpCodes.Call, method);
        if (result is not null)
        {
            _values.Pop(result);
        }
        else if (returnsValue)
        {
            il.Emit(OpCodes.Pop);
        }
    }

    private void EmitIf(If branch)
    {
        if (branch is { Then: [Leave leave], Else: [] })
        {
            _values.Branch(branch.Condition, when: true, _exits[leave.Exit]);
            return;
        }

        var (otherwise, end) = (il.DefineLabel(), il.DefineLabel());
        _values.Branch(branch.Condition, when: false, otherwise);
        Emit(branch.Then);
        if (branch.Else.Count > 0)
        {
            il.Emit(OpCodes.Br, end);
        }

        il.MarkLabel(otherwise);
        Emit(branch.Else);
        il.MarkLabel(end);
    }

    private void EmitLoop(Loop loop)
    {
        var start = il.DefineLabel();
        var end = _exits[loop.Exit] = il.DefineLabel();
        il.MarkLabel(start);
        Emit(loop.Body);
        il.Emit(OpCodes.Br, start);
        il.MarkLabel(end);
    }

    private void EmitSwitch(Switch choice)
    {
        var selector = new Local(choice.Selector.Kind, "selector");
        Emit(new Assign(selector, choice.Selector));
        var (otherwise, end) = (il.DefineLabel(), il.DefineLabel());
        var starts = choice.Sections.Select(_ => il.DefineLabel()).ToList();
        var cases = choice.Sections.SelectMany((section, i) => section.Ranges.Select(range => (range, starts[i])))
            .ToList();
        SwitchDispatch.Emit(il, _values, selector, cases);
        il.Emit(OpCodes.Br, otherwise);
        foreach (var (section, start) in choice.Sections.Zip(starts))
        {
            il.MarkLabel(start);
            Emit(section.Body);
            il.Emit(OpCodes.Br, end);
        }

        il.MarkLabel(otherwise);
        Emit(choice.Default);
        il.MarkLabel(end);
    }
}
