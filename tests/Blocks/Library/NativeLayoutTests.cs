using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using Takt.Blocks.Library;
using Takt.Blocks.Motion;

namespace Takt.Blocks.Tests.Library;

public class NativeLayoutTests
{
    [Fact]
    public void Every_pin_is_declared_where_the_runtime_has_put_its_field()
    {
        Assert.NotEmpty(BlockLibrary.NativeBlocks);
        foreach (var block in BlockLibrary.NativeBlocks.Concat(BlockLibrary.NativeStructs))
        {
            var declared = block.Pins.Where(pin => pin.Direction != PinDirection.Hidden);
            Assert.Equal(RealPins(block.Type, 0), declared.Select(pin => (pin.Name, pin.Offset)));
            Assert.Distinct(block.Pins.Select(pin => pin.Name.ToUpperInvariant()));
        }
    }

    [Fact]
    public void Every_block_is_unmanaged_and_fits_in_its_declaration()
    {
        var holdsReferences = typeof(RuntimeHelpers).GetMethod(nameof(RuntimeHelpers.IsReferenceOrContainsReferences))!;
        foreach (var block in BlockLibrary.NativeBlocks)
        {
            Assert.Equal(false, holdsReferences.MakeGenericMethod(block.Type).Invoke(null, null));
            Assert.Equal(typeof(void), BlockLibrary.NativeBodies[block.Name].ReturnType);
            if (block.Pins[^1] is { Direction: PinDirection.Hidden } state)
            {
                var words = int.Parse(state.Type["ARRAY[1..".Length..state.Type.IndexOf(']')]);
                Assert.True(state.Offset + (8 * words) >= RuntimeHelpers.SizeOf(block.Type.TypeHandle), block.Name);
            }
        }
    }

    [Fact]
    public void Declarations_carry_initial_values_and_TwinCAT_names()
    {
        Assert.Contains("Enable_Positive : BOOL := TRUE;", SourceOf("MC_Power"), StringComparison.Ordinal);
        Assert.Matches("(?s)mcBlendingHigh := 5,.*MC_Buffered := 1,", SourceOf("MC_BUFFER_MODE"));
        Assert.Contains("{attribute 'read_only'} Homed : BOOL;", SourceOf("AXIS_REF"), StringComparison.Ordinal);
    }

    [Fact]
    public void Every_error_has_its_own_code_and_words_that_fit_in_a_message()
    {
        var codes = MotionErrors.All.DistinctBy(error => error.Code);
        Assert.Equal(Enum.GetValues<MotionError>().Length - 1, codes.Count());
        Assert.All(MotionErrors.All, error =>
        {
            Assert.InRange(error.Code, 0xE000, 0xEFFF);
            Assert.InRange(error.Meaning.Length + error.Remedy.Length, 20, 200);
        });
    }

    private static string SourceOf(string name) =>
        BlockLibrary.Sources.Single(source => source.Name == $"{name}.st").Text;

    private static IEnumerable<(string Name, int Offset)> RealPins(Type type, int start) =>
        type.GetFields(BindingFlags.Public | BindingFlags.Instance).OrderBy(OffsetOf).SelectMany(field =>
            field.GetCustomAttribute<PinAttribute>() is { } pin
                ? [(pin.Name ?? field.Name, start + OffsetOf(field))]
                : RealPins(field.FieldType, start + OffsetOf(field)));

    /// <summary>Marshal.OffsetOf would give the marshalled layout, in which a bool has four bytes.</summary>
    private static int OffsetOf(FieldInfo field)
    {
        var method = new DynamicMethod("OffsetOf", typeof(int), [], restrictedSkipVisibility: true);
        var il = method.GetILGenerator();
        var instance = il.DeclareLocal(field.DeclaringType!);
        il.Emit(OpCodes.Ldloca, instance);
        il.Emit(OpCodes.Ldflda, field);
        il.Emit(OpCodes.Ldloca, instance);
        il.Emit(OpCodes.Sub);
        il.Emit(OpCodes.Conv_I4);
        il.Emit(OpCodes.Ret);
        return (int)method.Invoke(null, null)!;
    }
}
