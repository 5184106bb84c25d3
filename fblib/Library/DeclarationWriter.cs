using System.Reflection;
using System.Text;

namespace Takt.Blocks.Library;

/// <summary>Declares native blocks and types in ST.</summary>
internal static class DeclarationWriter
{
    public static string Block(NativeSignature block)
    {
        var text = new StringBuilder($"{{attribute 'native'}}\nFUNCTION_BLOCK {block.Name}\n");
        string? section = null;
        foreach (var pin in block.Pins)
        {
            if (SectionOf(pin) != section)
            {
                text.Append(section is null ? "" : "END_VAR\n");
                section = SectionOf(pin);
                text.Append(section).Append('\n');
            }

            Append(text, pin);
        }

        return text.Append("END_VAR\nEND_FUNCTION_BLOCK\n").ToString();
    }

    public static string Struct(NativeSignature type, string[] names)
    {
        var text = new StringBuilder($"TYPE {type.Name} :\nSTRUCT\n");
        foreach (var pin in type.Pins)
        {
            Append(text, pin);
        }

        return EndType(text.Append("END_STRUCT;\n"), names);
    }

    /// <summary>Aliases follow all the standard's names, so that a value is printed under the standard's.</summary>
    public static string Enum(Type type, string[] names)
    {
        List<string> members = [], aliases = [];
        foreach (var field in type.GetFields(BindingFlags.Public | BindingFlags.Static))
        {
            var spellings = field.GetCustomAttribute<NativeMemberAttribute>()?.Names ?? [field.Name];
            for (var i = 0; i < spellings.Length; i++)
            {
                (i == 0 ? members : aliases).Add($"    {spellings[i]} := {field.GetRawConstantValue()}");
            }
        }

        members.AddRange(aliases);
        return EndType(new StringBuilder($"TYPE {names[0]} : (\n").AppendJoin(",\n", members).Append("\n);\n"), names);
    }

    private static string EndType(StringBuilder text, string[] names)
    {
        foreach (var alias in names.AsSpan(1))
        {
            text.Append($"{alias} : {names[0]};\n");
        }

        return text.Append("END_TYPE\n").ToString();
    }

    private static string SectionOf(NativePin pin) => pin.Direction switch
    {
        PinDirection.InOut => "VAR_IN_OUT",
        PinDirection.Input => "VAR_INPUT",
        PinDirection.Output => "VAR_OUTPUT",
        _ => "VAR",
    };

    private static void Append(StringBuilder text, NativePin pin)
    {
        var pragma = pin.Direction switch
        {
            PinDirection.Hidden => "{attribute 'hide'} ",
            PinDirection.ReadOnlyField => "{attribute 'read_only'} ",
            _ => "",
        };
        text.Append($"    {pragma}{pin.Name} : {pin.Type}{(pin.Initial is null ? "" : " := ")}{pin.Initial};\n");
    }
}
