using System.Text.RegularExpressions;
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

    public static IReadOnlyList<WiredVariable> Wired(ProjectConfig config) =>
        [.. config.Io.Select(binding => new WiredVariable(binding.Variable, binding.Channel.IsOutput, binding.Span))];

    /// <summary>A mistyped name becomes a global of its own, and the variable that was meant stays unbound.</summary>
    public static void WarnOfUnused(
        ProjectConfig config, ProgramLayout layout, IReadOnlyList<SourceText> sources, DiagnosticBag diagnostics)
    {
        foreach (var binding in config.Io.Where(binding => binding.Variable.IndexOfAny(['.', '[']) < 0))
        {
            // These blocks reach an output by its number.
            var blocks = binding.Channel.IsOutput ? "|MC_WriteDigitalOutput|MC_DigitalCamSwitch" : "";
            var word = new Regex($@"\b({Regex.Escape(binding.Variable)}{blocks})\b", RegexOptions.IgnoreCase);
            if (!sources.Any(source => word.IsMatch(source.Text)))
            {
                var others = layout.Variables.Select(variable => variable.Name).Where(name => name != binding.Variable);
                diagnostics.IoVariableUnused(binding, others);
            }
        }
    }

    public static void Check(ProjectConfig config, ProgramLayout layout, DiagnosticBag diagnostics)
    {
        List<(IoBinding Binding, long First, long End)> inputs = [];
        foreach (var binding in config.Io)
        {
            if (!VariablePath.TryResolve(layout.Variables, binding.Variable, out var variable, out var problem))
            {
                diagnostics.UnknownIoVariable(binding, problem);
            }
            else if (binding.Channel.Bits > 64)
            {
                diagnostics.ChannelTooWide(binding);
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

    private static string TypeOf(IoChannel channel)
    {
        string[] bySize = channel.DataType switch
        {
            "SINT" or "DINT" or "LINT" or ['I', 'N', 'T', ..] => ["SINT", "INT", "DINT", "LINT"],
            ['U', ..] => ["USINT", "UINT", "UDINT", "ULINT"],
            _ => ["BYTE", "WORD", "DWORD", "LWORD"],
        };
        return channel.Bits == 1 ? "BOOL"
            : channel.IsReal ? (channel.Bits == 32 ? "REAL" : "LREAL")
            : bySize[int.Log2(BytesOf(channel))];
    }

    /// <summary>A signed channel needs a signed variable and the reverse; a bit string takes either.</summary>
    private static bool Fits(TypeLayout type, IoChannel channel) =>
        type.Size == BytesOf(channel) && type.Range is null && TypeOf(channel) switch
        {
            "BOOL" => type.Kind == TypeKind.Bool,
            "REAL" or "LREAL" => type.Kind == TypeKind.Real,
            "SINT" or "INT" or "DINT" or "LINT" => type.Kind is TypeKind.Signed or TypeKind.BitString,
            _ => type.Kind is TypeKind.Unsigned or TypeKind.BitString,
        };
}
