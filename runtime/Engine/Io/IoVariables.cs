using Takt.Compiler;
using Takt.Compiler.Layout;
using Takt.Config;
using Takt.Diagnostics;
using Takt.Engine.Projects;

namespace Takt.Engine.Io;

/// <summary>The variables that <c>io:</c> names, held against the programs.</summary>
internal static class IoVariables
{
    /// <summary>A plain name becomes a global of the channel's type, unless the ST declares it.</summary>
    public static IEnumerable<HostGlobal> Globals(ProjectConfig config) =>
        from binding in config.Io
        where binding.Variable.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_')
        select new HostGlobal(binding.Variable, TypeOf(binding.Channel), binding.Span) { IsFallback = true };

    public static void Check(ProjectConfig config, ProgramLayout layout, DiagnosticBag diagnostics)
    {
        List<(IoBinding Binding, long First, long End)> inputs = [];
        foreach (var binding in config.Io)
        {
            if (!VariablePath.TryResolve(layout.Variables, binding.Variable, out var variable, out var problem))
            {
                diagnostics.UnknownIoVariable(binding, problem);
            }
            else if (!Fits(variable.Type, binding.Channel))
            {
                diagnostics.IoTypeMismatch(binding, variable.Type.Name, TypeOf(binding.Channel));
            }
            else if (variable.Traits.HasFlag(VariableTraits.Constant)
                || (variable.Traits.HasFlag(VariableTraits.ReadOnly) && !binding.Channel.IsOutput))
            {
                diagnostics.IoVariableIsFixed(binding);
            }
            else if (!binding.Channel.IsOutput)
            {
                var first = (variable.Offset * 8L) + (variable.Bit ?? 0);
                var end = first + (variable.Bit is null ? variable.Type.Size * 8 : 1);
                if (inputs.Find(other => other.First < end && first < other.End).Binding is { } earlier)
                {
                    diagnostics.InputsOverlap(binding, earlier);
                }

                inputs.Add((binding, first, end));
            }
        }
    }

    private static int BytesOf(IoChannel channel) => channel.Bits switch { <= 8 => 1, <= 16 => 2, <= 32 => 4, _ => 8 };

    private static string TypeOf(IoChannel channel) => channel.Bits == 1
        ? "BOOL"
        : BytesOf(channel) switch { 1 => "BYTE", 2 => "WORD", 4 => "DWORD", _ => "LWORD" };

    private static bool Fits(TypeLayout type, IoChannel channel) => channel.Bits == 1
        ? type.Kind == TypeKind.Bool
        : type is { Kind: TypeKind.Signed or TypeKind.Unsigned or TypeKind.BitString, Range: null }
            && type.Size == BytesOf(channel);
}
