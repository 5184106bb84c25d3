using System.Buffers.Binary;
using System.Reflection;
using System.Reflection.Emit;

namespace Takt.Engine.Timing;

/// <summary>Finds what a method calls, by reading its IL (ECMA-335, partition III).</summary>
internal static class IlReader
{
    private const byte TwoBytePrefix = 0xFE;

    private static readonly Dictionary<int, OperandType> Operands = typeof(OpCodes).GetFields()
        .Select(field => (OpCode)field.GetValue(null)!)
        .ToDictionary(code => (int)(ushort)code.Value, code => code.OperandType);

    /// <summary>The methods that it calls or takes the address of, with its own type arguments filled in.</summary>
    public static List<MethodBase> Callees(MethodBase method)
    {
        List<MethodBase> callees = [];
        var typeArguments = method.DeclaringType?.GenericTypeArguments;
        var methodArguments = method.IsGenericMethod ? method.GetGenericArguments() : null;
        for (ReadOnlySpan<byte> il = method.GetMethodBody()?.GetILAsByteArray(); !il.IsEmpty;)
        {
            var isLong = il[0] == TwoBytePrefix;
            var operand = Operands[isLong ? BinaryPrimitives.ReadUInt16BigEndian(il) : il[0]];
            il = il[(isLong ? 2 : 1)..];
            if (operand == OperandType.InlineMethod)
            {
                var token = BinaryPrimitives.ReadInt32LittleEndian(il);
                callees.Add(method.Module.ResolveMethod(token, typeArguments, methodArguments)!);
            }

            il = il[SizeOf(operand, il)..];
        }

        return callees;
    }

    private static int SizeOf(OperandType operand, ReadOnlySpan<byte> il) => operand switch
    {
        OperandType.InlineNone => 0,
        OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
        OperandType.InlineVar => 2,
        OperandType.InlineI8 or OperandType.InlineR => 8,
        OperandType.InlineSwitch => 4 + (4 * BinaryPrimitives.ReadInt32LittleEndian(il)),
        _ => 4,
    };
}
