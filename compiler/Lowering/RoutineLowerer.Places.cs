using Takt.Compiler.Binding;
using Takt.Compiler.Layout;
using Takt.Compiler.Lowering.Ir;
using Takt.Compiler.Symbols;

namespace Takt.Compiler.Lowering;

// Where values are: variables, members, elements and what pointers point at, with the checks that guard them.
internal sealed partial class RoutineLowerer
{
    private abstract record Place;

    private sealed record InRegister(Local Register, VariableSymbol Variable) : Place;

    /// <param name="Unchecked">
    /// The dereference whose pointer is the address's base. Only the bytes that are accessed in the end are checked,
    /// since a pointer to a large array is the usual way to reach a buffer of any size.
    /// </param>
    private sealed record InMemory(Address Address, BoundExpression? Unchecked = null) : Place;

    private Place PlaceOf(BoundExpression expression)
    {
        switch (expression)
        {
            case BoundVariable { Variable: { Storage: Storage.Global } global }:
                return new InMemory(Address.Fixed(global.Offset));
            case BoundVariable { Variable: var local }:
                return PlaceOfLocal(local);
            case BoundThis:
                return new InMemory(new Address(_routine.Self, 0));
            case BoundMember member:
                return Within(member.Instance, member.Member.Offset);
            case BoundView view:
                return Within(view.Place, view.Offset);
            case BoundElement element:
                return ElementOf(element);
            case BoundDereference dereference:
                var pointer = new Local(Kind.Int32, "pointer");
                Add(new Assign(pointer, ValueOf(dereference.Pointer)));
                return new InMemory(new Address(pointer, 0), dereference);
            case BoundSequence sequence:
                LowerEffects(sequence);
                return PlaceOf(sequence.Value);
            case BoundLiteral { Value: StringValue text }:
                return new InMemory(_program.Memory.Literal(text.Bytes, expression.Type.Size, _routine.Place));
            case BoundConversion { Type.Scalar: null } conversion
                when conversion.Type.Size == conversion.Operand.Type.Size:
                return PlaceOf(conversion.Operand);
            default:
                return new InMemory(Computed(expression));
        }
    }

    private InMemory MemoryOf(BoundExpression expression)
    {
        var place = PlaceOf(expression);
        if (place is InRegister register)
        {
            _needAddress.Add(register.Variable);
        }

        return place as InMemory ?? new InMemory(Address.Fixed(0));
    }

    private InMemory Within(BoundExpression whole, int offset)
    {
        var place = MemoryOf(whole);
        return place with { Address = place.Address.Plus(offset) };
    }

    private InMemory ElementOf(BoundElement element)
    {
        var place = MemoryOf(element.Array);
        var array = (ArrayType)element.Array.Type;
        var (address, stride) = (place.Address, array.Size);
        foreach (var (index, (low, high)) in element.Indices.Zip(array.Dimensions))
        {
            var value = Snapshot(ValueOf(index));
            FaultIf(
                IsOutside(value, index.Type, low, high),
                FaultKind.IndexOutOfRange,
                element.Span,
                () => $"The index {{value}} is outside the bounds {low}..{high} of {element.Array.Span.Quoted()}.",
                value.Widened(index.Type));
            stride /= (int)(high - low + 1);
            var position = Build.Binary(BinaryOp.Subtract, Build.Convert(value, Kind.Int32), low);
            var (bytes, reach) = (Build.Binary(BinaryOp.Multiply, position, stride), (int)(high - low) * stride);
            var hasMembers = element.Type.Scalar is null && stride == element.Type.Size;
            address = address.Indexed(hasMembers ? Shared(bytes, reach) : bytes, reach);
        }

        return place with { Address = address };
    }

    /// <summary>A checked distance in a local of its own, which all the members of the element can use.</summary>
    private Value Shared(Value bytes, int reach)
    {
        if (bytes is Constant)
        {
            return bytes;
        }

        var element = new Local(Kind.Int32, "element") { Range = new Bounds(0, reach) };
        Add(new Assign(element, bytes));
        return element;
    }

    private static Value IsOutside(Value value, TypeSymbol type, long low, long high)
    {
        low = type.IsSigned ? low : Math.Max(low, 0);
        return low > high
            ? Build.True
            : Build.Binary(BinaryOp.GreaterUnsigned, Build.Binary(BinaryOp.Subtract, value, low), high - low);
    }

    /// <summary>The address, once it is sure that so many bytes there lie in PLC memory.</summary>
    private Address Checked(InMemory place, int size)
    {
        if (place is { Unchecked: { } source, Address: { Base: { } pointer } address })
        {
            // A pointer into the header wraps to a great distance, so one comparison finds both kinds of bad pointer.
            var distance = Wide(Build.Binary(BinaryOp.Subtract, pointer, MemoryHeader.Size));
            var room = Build.Binary(
                BinaryOp.Subtract, Wide(new MemorySize()), (long)MemoryHeader.Size + address.Offset + size);
            FaultIf(
                Build.Binary(BinaryOp.Greater, Build.Add(distance, Wide(address.Index ?? Build.Int(0))), room),
                FaultKind.BadPointer,
                source.Span,
                () => BadPointerMessage(source),
                Wide(pointer));
        }

        return place.Address;

        static Value Wide(Value value) => Build.Convert(value, Kind.Int64, isSigned: false);
    }

    private static string BadPointerMessage(BoundExpression source) => (source as BoundDereference)?.Pointer switch
    {
        { Type: PointerType { PointerKind: PointerKind.InOut } } inOut =>
            $"The VAR_IN_OUT {inOut.Span.Quoted()} is not connected to a variable (its pointer is {{value}}).",
        { Type: PointerType { PointerKind: PointerKind.Reference } } reference =>
            $"The reference {reference.Span.Quoted()} refers to no variable (its pointer is {{value}}). "
            + "Set it with REF= first.",
        { Type: PointerType } pointer =>
            $"The pointer {pointer.Span.Quoted()} is {{value}}, and leads outside PLC memory.",
        _ => $"{source.Span.Quoted()} refers to no instance of a block (its pointer is {{value}}). Assign one first.",
    };

    private Address AddressOf(BoundExpression expression) => Checked(MemoryOf(expression), expression.Type.Size);

    private Value PointerTo(BoundExpression expression)
    {
        // A member of what a null pointer points at must not come to look like a valid address.
        var place = MemoryOf(expression);
        return (place.Address is { Offset: 0, Index: null } ? place.Address : Checked(place, 0)).ToValue();
    }

    private Value Read(Place place, TypeSymbol type) =>
        place is InRegister register ? register.Register : new Load(type.Cell(), Checked((InMemory)place, type.Size));

    private void Write(Place place, TypeSymbol type, Value value) => Add(place is InRegister register
        ? new Assign(register.Register, value)
        : new Store(type.Cell(), Checked((InMemory)place, type.Size), value));

    private void WriteBit(BoundBit target, Value value)
    {
        var (place, type, bit) = (PlaceOf(target.Operand), target.Operand.Type, target.Bit);
        var old = Read(place, type);
        var cleared = Build.Binary(BinaryOp.And, old, ~(1L << bit));
        var isSet = Build.Convert(Build.Binary(BinaryOp.NotEqual, value, 0), old.Kind);
        var merged = Build.Binary(BinaryOp.Or, cleared, Build.Binary(BinaryOp.ShiftLeft, isSet, Build.Int(bit)));
        Write(place is InMemory memory ? new InMemory(memory.Address) : place, type, Build.Narrow(merged, type.Cell()));
    }
}
