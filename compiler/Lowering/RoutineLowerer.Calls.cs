using System.Reflection;
using Takt.Compiler.Binding;
using Takt.Compiler.Layout;
using Takt.Compiler.Lowering.Ir;
using Takt.Compiler.Symbols;

namespace Takt.Compiler.Lowering;

// Calls, and the strings, arrays and structs that pass through the frame.
internal sealed partial class RoutineLowerer
{
    /// <param name="resultRoom">Where a result goes that is no scalar.</param>
    private Local? LowerCall(BoundCall call, Address? resultRoom)
    {
        var instance = call.Instance is null ? null : MemoryOf(call.Instance);
        var arguments = new List<Value>();
        var lastWithEffects = call.Arguments.ToList().FindLastIndex(HasEffects);
        foreach (var (parameter, argument) in call.Routine.Parameters.Zip(call.Arguments))
        {
            var value = parameter.Type.Scalar is null
                ? Computed(argument, parameter.Type).ToValue()
                : ValueOf(argument);
            arguments.Add(arguments.Count < lastWithEffects ? Snapshot(value) : value);
        }

        Local? result = null;
        if (call.Routine.Result is { Type: var type })
        {
            if (type.Scalar is null)
            {
                arguments.Add((resultRoom ?? Reserve(type)).ToValue());
            }
            else
            {
                result = new Local(type.RegisterKind(), call.Routine.Name);
            }
        }

        if (call.IsVirtual)
        {
            Dispatch(call, instance!, [.. arguments.Select(Snapshot)], result);
        }
        else
        {
            Invoke(call.Routine, instance, arguments, result);
        }

        return result;
    }

    private void Invoke(RoutineSymbol routine, InMemory? instance, List<Value> arguments, Local? result)
    {
        var self = instance is null ? null : Checked(instance, routine.Owner!.Size);
        Add(routine.IsNative
            ? new NativeCall(NativeBodyOf(routine), self!)
            : new Call(_program.RoutineOf(routine), self is null ? arguments : [self.ToValue(), .. arguments], result));
    }

    // The tag lies in PLC memory and may have been overwritten, so the size of the block that it names is checked too.
    private void Dispatch(BoundCall call, InMemory instance, List<Value> arguments, Local? result)
    {
        var tag = Checked(instance, sizeof(int));
        var pointer = new Local(Kind.Int32, "instance");
        Add(new Assign(pointer, tag.ToValue()));
        var target = new InMemory(new Address(pointer, 0), instance.Unchecked ?? call.Instance);
        var sections = call.Routine.Implementations
            .GroupBy(entry => entry.Routine, entry => entry.Block.Tag)
            .Select(tags => new SwitchSection(RunsOf(tags), Nested(() => Invoke(tags.Key, target, arguments, result))))
            .ToList();
        Add(new Switch(new Load(Cell.Int32, tag), sections, Nested(() => FaultIf(
            Build.True,
            FaultKind.BadPointer,
            call.Span,
            () => BadPointerMessage(target.Unchecked!),
            pointer.Widened(ElementaryType.UDInt)))));
    }

    private static List<Bounds> RunsOf(IEnumerable<int> tags)
    {
        var runs = new List<Bounds>();
        foreach (var tag in tags.Order())
        {
            if (runs is [.., var last] && last.High + 1 == tag)
            {
                runs[^1] = last with { High = tag };
            }
            else
            {
                runs.Add(new Bounds(tag, tag));
            }
        }

        return runs;
    }

    private MethodInfo NativeBodyOf(RoutineSymbol routine) =>
        _program.Options.NativeBlocks.TryGetValue(routine.Owner!.Name, out var method)
            ? method
            : throw new InvalidOperationException($"The host gave no body for the native block {routine.Owner}.");

    /// <summary>A copy of the expression's value in the frame, as the given type or else its own.</summary>
    private Address Computed(BoundExpression expression, TypeSymbol? type = null)
    {
        type ??= expression.Type;
        var room = Reserve(type);
        ComputeInto(room, type, expression);
        return room;
    }

    /// <param name="room">Nothing that the expression reads may overlap it.</param>
    private void ComputeInto(Address room, TypeSymbol type, BoundExpression expression)
    {
        switch (expression)
        {
            case { Type.Scalar: not null }:
                Add(new Store(type.Cell(), room, ValueOf(expression)));
                break;
            case BoundCall call when call.Type.Size == type.Size:
                LowerCall(call, room);
                break;
            case BoundConversion conversion when conversion.Type.Size == type.Size:
                ComputeInto(room, type, conversion.Operand);
                break;
            case BoundConditional choice:
                Add(new If(
                    ValueOf(choice.Condition),
                    Nested(() => ComputeInto(room, type, choice.WhenTrue)),
                    Nested(() => ComputeInto(room, type, choice.WhenFalse))));
                break;
            case { Type: StringType } when type is StringType text:
                StorePieces(TextAt(room, text), PiecesOf(expression));
                break;
            default:
                CopyValue(room, type, AddressOf(expression), expression.Type);
                break;
        }
    }

    private void CopyValue(Address target, TypeSymbol targetType, Address source, TypeSymbol sourceType) =>
        Add(new Copy(target, source, Math.Min(targetType.Size, sourceType.Size)));

    private static TextArgument TextAt(Address address, StringType type, bool isWritten = false) =>
        new(address, type.Capacity, type.Alignment, isWritten);
}
