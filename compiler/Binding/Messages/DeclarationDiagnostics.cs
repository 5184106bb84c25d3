using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

/// <summary>Codes 200-299: mistakes in declarations. docs/diagnostics/meaning.md lists them.</summary>
internal static class DeclarationDiagnostics
{
    extension(DiagnosticBag bag)
    {
        public void AlreadyDeclared(Identifier name, SourceSpan first) =>
            bag.Error(200, name.Span, $"'{name}' is already declared, at {first}. Rename one of them.");

        public void UnknownType(QualifiedName name, string suggestion) => bag.Error(
            201,
            name.Span,
            $"There is no type or function block named '{name}'.{ForeignNames.ForType($"{name}") ?? suggestion}");

        public void UnknownNamespace(QualifiedName name) =>
            bag.Error(202, name.Span, $"There is no namespace named '{name}'.");

        public void BuiltInTypeRedeclared(Identifier name) =>
            bag.Error(203, name.Span, $"'{name}' is a built-in type. Choose another name.");

        public void WrongKindOfType(SourceSpan span, TypeSymbol found, string wanted) =>
            bag.Error(204, span, $"Expected {wanted} here, but '{found}' is not one.");

        public void RecursiveType(SourceSpan span, string name) =>
            bag.Error(205, span, $"'{name}' would contain itself. Use POINTER TO or REFERENCE TO to link instances.");

        public void DependsOnItself(Identifier name) =>
            bag.Error(206, name.Span, $"The declaration of '{name}' depends on itself.");

        public void NotConstant(SourceSpan span, string what, string wanted) =>
            bag.Error(207, span, $"{what} must be {wanted}: use literals, or names declared in VAR CONSTANT.");

        public void ConstantOutOfRange(SourceSpan span, string what, Int128 value, Int128 least, Int128 most) =>
            bag.Error(208, span, $"{what} must lie between {least} and {most}, but this is {value}.");

        public void EmptyRange(SourceSpan span, Int128 low, Int128 high) =>
            bag.Error(209, span, $"The range {low}..{high} is empty. Write the lower bound first.");

        public void TooLarge(SourceSpan span, string what) =>
            bag.Error(210, span, $"{what} needs more than the {Binder.MemoryLimit >> 20} MB of PLC memory.");

        public void TypeTooDeep(SourceSpan span) =>
            bag.Error(211, span, $"Types lie more than {Binder.MaxTypeDepth} deep inside one another here.");

        public void DependencyTooDeep(Identifier name) => bag.Error(
            212, name.Span, "Too many declarations in a row each need a later one. Declare first what others need.");

        public void MisplacedDeclaration(SourceSpan span, string rule) => bag.Error(213, span, rule);

        public void MemberWithoutBlock(Identifier name) =>
            bag.Error(214, name.Span, $"'{name}' belongs to no block. Move it into its FUNCTION_BLOCK or PROGRAM.");

        public void CannotInstantiate(SourceSpan span, BlockType block) => bag.Error(215, span, block.IsProgram
            ? $"'{block}' is a PROGRAM. Call it by its name, or make it a FUNCTION_BLOCK to have instances."
            : $"'{block}' is ABSTRACT. Declare an instance of a block that extends it.");

        public void NoSuchGlobal(Identifier name, string suggestion) =>
            bag.Error(216, name.Span, $"VAR_EXTERNAL names '{name}', but there is no such global.{suggestion}");

        public void ExternalDiffers(SourceSpan span, VariableSymbol global, TypeSymbol declared) =>
            bag.Error(217, span, $"The global '{global}' is {global.Type}, not {declared}. See {global.Span}.");

        public void HostGlobalDiffers(SourceSpan span, HostGlobal global, TypeSymbol declared) => bag.Error(
            218,
            span,
            $"'{global.Name}' is the built-in {global.TypeName} declared at {global.DeclaredAt}, not {declared}. "
                + "Give it that type, or another name.");

        public void BadAddress(SourceSpan span, string problem) =>
            bag.Error(219, span, $"The address {span.Text} cannot be used: {problem}.");

        public void WrongInitializer(SourceSpan span, TypeSymbol type) => bag.Error(220, span, type switch
        {
            ArrayType => $"The initial value of {type} is a list, such as [1, 2, 3].",
            CompositeType => $"The initial value of {type} names its members, such as (speed := 5).",
            _ => $"The initial value of {type} is a single value.",
        });

        public void TooManyValues(SourceSpan span, ArrayType array) =>
            bag.Error(221, span, $"There are more values than the {array.Count} elements of {array}.");

        public void NoInitMethod(SourceSpan span, TypeSymbol type) => bag.Error(
            222, span, $"'{type}' has no FB_init method to take arguments. To set inputs, write ':= (name := value)'.");

        public void CannotExtend(QualifiedName name, string reason) =>
            bag.Error(223, name.Span, $"'{name}' cannot be inherited from here: {reason}.");

        public void BadOverride(Identifier name, string reason) =>
            bag.Error(224, name.Span, $"'{name}' cannot override or implement as declared: {reason}.");

        public void NotImplemented(Identifier block, RoutineSymbol required) =>
            bag.Error(225, block.Span, $"'{block}' lacks '{required}'. Add it, or declare the block ABSTRACT.");

        public void BadConfiguration(SourceSpan span, string problem) => bag.Error(226, span, problem);

        public void TooManyParameters(Identifier name) => bag.Error(
            227, name.Span, $"'{name}' has more than {Binder.MaxParameters} pins. Pass them in a struct or an array.");

        public void NotSupported(SourceSpan span, string construct, string alternative) =>
            bag.Error(299, span, $"{construct} is not supported. {alternative}");
    }
}
