using Takt.Compiler.Layout;
using Takt.Compiler.Symbols;

namespace Takt.Compiler.Binding;

// Inputs of type ANY and its kin, which get the class, address and size of the caller's variable.
internal sealed partial class CodeBinder
{
    private static bool IsGeneric(TypeSymbol type) => type is StructType { IsLibrary: true }
        && (type.Name == "ANY" || type.Name.StartsWith("ANY_", StringComparison.Ordinal));

    private BoundExpression BindGenericInput(BoundExpression value, StructType generic)
    {
        var span = value.Span;
        if (value.Type.IsError)
        {
            return value;
        }

        if (IsGeneric(value.Type) && (value.Type == generic || generic.Name == "ANY"))
        {
            return new BoundView(span, generic, AsPlace(value), 0);
        }

        if (!Admits(generic.Name, value.Type.Kind))
        {
            return WrongType(value, "This input", $"a variable of a type in {generic}");
        }

        if (!IsPlace(value) || value.Type is OpenArrayType)
        {
            Diagnostics.NeedsVariable(span, value is BoundBit);
            return new BoundError(span);
        }

        var (result, classes) = (Temporary(span, generic), (EnumType)generic.Members[0].Type);
        var typeClass = classes.ValueOf($"TYPE_{ClassOf(value.Type)}") ?? classes.ValueOf("TYPE_NONE")!.Value;
        BoundExpression[] fields =
        [
            Fold.Integer(span, classes, typeClass),
            AddressOf(value, generic.Members[1].Type),
            Fold.Integer(span, ElementaryType.DInt, value.Type.Size),
        ];
        var stores = generic.Members.Zip(
            fields, (member, field) => new BoundAssignment(span, new BoundMember(span, result, member), field));
        return new BoundSequence(span, [.. stores], result);
    }

    private static bool Admits(string generic, TypeKind kind) => generic switch
    {
        "ANY_BIT" => kind is TypeKind.Bool or TypeKind.BitString,
        "ANY_DATE" => kind is TypeKind.Date or TypeKind.TimeOfDay or TypeKind.DateAndTime,
        "ANY_INT" => kind is TypeKind.Signed or TypeKind.Unsigned,
        "ANY_NUM" => kind is TypeKind.Signed or TypeKind.Unsigned or TypeKind.Real,
        "ANY_REAL" => kind is TypeKind.Real,
        "ANY_STRING" => kind is TypeKind.String or TypeKind.WideString,
        _ => true,
    };

    private static string ClassOf(TypeSymbol type) => type switch
    {
        ElementaryType { Name: "DT" } => "DATEANDTIME",
        ElementaryType { Name: "TOD" } => "TIMEOFDAY",
        ElementaryType => type.Name,
        StringType text => text.IsWide ? "WSTRING" : "STRING",
        PointerType => "POINTER",
        SubrangeType => "SUBRANGE",
        EnumType => "ENUM",
        ArrayType => "ARRAY",
        _ => "USERDEF",
    };
}
