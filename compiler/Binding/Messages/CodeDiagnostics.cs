using Takt.Compiler.Layout;
using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

/// <summary>Codes 300-499: mistakes in expressions, calls and statements.</summary>
internal static class CodeDiagnostics
{
    private const int LongestQuote = 40;
    private const int LongestList = 12;

    private static string Quote(SourceSpan span) =>
        span.Length <= LongestQuote && !span.Text.Contains('\n') ? $"'{span.Text}'" : "This";

    private static string Spell(BinaryOperator op) => op switch
    {
        BinaryOperator.Add => "+",
        BinaryOperator.Subtract => "-",
        BinaryOperator.Multiply => "*",
        BinaryOperator.Divide => "/",
        BinaryOperator.Modulo => "MOD",
        BinaryOperator.AndThen => "AND_THEN",
        BinaryOperator.OrElse => "OR_ELSE",
        BinaryOperator.Equal => "=",
        BinaryOperator.NotEqual => "<>",
        BinaryOperator.Less => "<",
        BinaryOperator.LessOrEqual => "<=",
        BinaryOperator.Greater => ">",
        BinaryOperator.GreaterOrEqual => ">=",
        _ => op.ToString().ToUpperInvariant(),
    };

    extension(DiagnosticBag bag)
    {
        public void UnknownName(Identifier name, string suggestion) => bag.Error(
            300, name.Span,
            $"'{name}' is not declared."
                + (ForeignNames.ForValue(name.Text)
                    ?? (suggestion == "" ? " Declare it, or check the spelling." : suggestion)));

        public void UnknownMember(Identifier name, string owner, string suggestion) =>
            bag.Error(301, name.Span, $"{owner} has no member '{name}'.{suggestion}");

        public void HasNoMembers(SourceSpan span, SourceSpan target, TypeSymbol type) =>
            bag.Error(302, span, $"{Quote(target)} is {type}, which has no members." + type switch
            {
                PointerType => " Write '^' before the dot.",
                ArrayType or OpenArrayType => " Pick an element with [ ] first.",
                _ => "",
            });

        public void AmbiguousMember(Identifier name, string first, string second) =>
            bag.Error(303, name.Span, $"'{name}' could be {first}.{name} or {second}.{name}. Write the one you mean.");

        public void NotAValue(SourceSpan span, bool isRoutine) => bag.Error(304, span, isRoutine
            ? $"{Quote(span)} is a function or method. Call it, with brackets."
            : $"{Quote(span)} names a type or a namespace, but a value is needed here.");

        public void NoValue(SourceSpan span) =>
            bag.Error(305, span, $"{Quote(span)} returns no value. Call it as a statement, or declare a return type.");

        public void TypeAsInstance(SourceSpan span, TypeSymbol type) => bag.Error(
            306, span,
            $"'{type}' is a type. Declare a variable of it, as in 'VAR my : {type}; END_VAR', and use that.");

        public void NeedsInstance(SourceSpan span) =>
            bag.Error(
                307, span, $"{Quote(span)} exists only while a block or function runs, so it cannot be used here.");

        public void NoBaseBlock(SourceSpan span) => bag.Error(308, span, "SUPER needs a block that EXTENDS another.");

        public void Inaccessible(SourceSpan span, string member, string owner, bool isPrivate) => bag.Error(
            309, span,
            $"'{member}' is {(isPrivate ? "PRIVATE" : "PROTECTED")} in '{owner}', so it cannot be used here.");

        public void TypeMismatch(SourceSpan span, TypeSymbol expected, string found, string remedy) =>
            bag.Error(310, span, $"Expected {expected}, but found {found}.{remedy}");

        public void RealToInteger(SourceSpan span, string found, TypeSymbol expected) => bag.Error(
            311, span,
            $"Expected {expected}, but found {found}. Round it with TO_{expected.Scalar}(), or cut it with TRUNC().");

        public void WrongType(SourceSpan span, string what, string wanted, string found) =>
            bag.Error(312, span, $"{what} must be {wanted}, but found {found}.");

        public void BadOperands(SourceSpan span, BinaryOperator op, string left, string right, string advice) =>
            bag.Error(313, span, $"'{Spell(op)}' does not work on {left} and {right}." + op switch
            {
                >= BinaryOperator.Less when left == "BOOL" => " Comparisons do not chain: write 'a < x AND x < b'.",
                BinaryOperator.Or when (left, right) is ("BOOL", "an integer") =>
                    " Each side needs its own comparison, as in 'x = 1 OR x = 2'.",
                _ => advice,
            });

        public void DivisionByZero(SourceSpan span) => bag.Error(314, span, "This divides by zero.");

        public void WrongIndexCount(SourceSpan span, TypeSymbol type, int rank, int given) =>
            bag.Error(315, span, rank == 0
            ? $"{type} is not an array, so it takes no index."
            : $"{type} takes {rank} {(rank == 1 ? "index" : "indices")}, not {given}.");

        public void IndexOutOfBounds(SourceSpan span, Int128 index, Bounds bounds) =>
            bag.Error(316, span, $"The index {index} lies outside the array's bounds, {bounds.Low}..{bounds.High}.");

        public void NoSuchPart(SourceSpan span, TypeSymbol type, int bits) =>
            bag.Error(317, span, !type.IsInteger ? $"Only integers and bit strings have bits and parts, not {type}."
                : bits == 1 ? $"{type} has the bits 0 to {(type.Size * 8) - 1}."
                : $"That part lies outside the {type.Size * 8} bits of {type}.");

        public void NotAPointer(SourceSpan span, TypeSymbol type) =>
            bag.Error(318, span, $"{Quote(span)} is {type}, not a pointer. Leave out the '^'.");

        public void NotAssignable(SourceSpan span, string reason) =>
            bag.Error(319, span, $"{Quote(span)} cannot be written: {reason}.");

        public void NeedsVariable(SourceSpan span, bool isBit) => bag.Error(320, span, isBit
            ? "A single bit has no address. Copy it to a BOOL variable, and use that."
            : "A variable is needed here, since it is passed by its address. Store the value in one first.");

        public void ReferenceTypeDiffers(SourceSpan span, TypeSymbol expected, TypeSymbol found) => bag.Error(
            321, span,
            $"Expected a variable of type {expected}, but found {found}. An in-out or a reference cannot convert.");

        public void NoGetter(SourceSpan span) => bag.Error(322, span, $"{Quote(span)} cannot be read: it has no GET.");

        public void InitializerAsValue(SourceSpan span) =>
            bag.Error(
                323, span, "A list of values can only be an initial value. Declare a constant with it, and use that.");

        public void NotCallable(SourceSpan span, TypeSymbol type) => bag.Error(
            400, span, $"{Quote(span)} is not a function or a block instance."
                + (type is ArrayType ? " Index an array with [ ]." : ""));

        public void BlockCallAsValue(SourceSpan span, SourceSpan instance) => bag.Error(
            401, span,
            $"{Quote(instance)} is a block, whose call has no value. Call it first, then read an output after a dot.");

        public void UnknownPin(Identifier name, string callee, string suggestion, IReadOnlyList<string> pins) =>
            bag.Error(
            402,
            name.Span,
            $"{callee} has no input or output '{name}'."
                + (suggestion != "" || pins.Count is 0 or > 2 * LongestList
                    ? suggestion
                    : $" It has {string.Join(", ", pins)}."));

        public void PinGivenTwice(SourceSpan span, string pin) => bag.Error(403, span, $"'{pin}' is given twice.");

        public void WrongArrow(Identifier name, bool isOutput) => bag.Error(404, name.Span, isOutput
            ? $"'{name}' is an output. Write '{name} => variable'."
            : $"'{name}' is not an output. Write '{name} := value'.");

        public void WrongArgumentCount(SourceSpan span, string callee, string expected, int given) =>
            bag.Error(405, span, $"{callee} takes {expected} argument{(expected == "1" ? "" : "s")}, not {given}.");

        public void InputMissing(SourceSpan span, string callee, string pin) =>
            bag.Error(405, span, $"{callee} needs its input '{pin}'. Add '{pin} := value'.");

        public void InOutMissing(SourceSpan span, string callee, string pin) =>
            bag.Error(406, span, $"Every call of {callee} needs its in-out '{pin}'. Add '{pin} := variable'.");

        public void NoCommonType(SourceSpan span, string callee, IEnumerable<string> types) =>
            bag.Error(407, span, $"{callee} needs values of one kind, but found {string.Join(" and ", types)}.");

        public void Recursion(SourceSpan span, IEnumerable<RoutineSymbol> circle, int length) => bag.Error(
            408,
            span,
            $"Recursion is not allowed: {string.Join(" calls ", circle.Take(LongestList))}"
                + $"{(length > LongestList ? " calls ..." : "")} calls {circle.First()}. Use a loop instead.");

        public void AbstractCall(SourceSpan span) =>
            bag.Error(409, span, "The base block's member is ABSTRACT, so there is nothing to call.");

        public void OutsideLoop(SourceSpan span, string keyword) =>
            bag.Error(450, span, $"{keyword} belongs inside a FOR, WHILE or REPEAT. To leave the POU, use RETURN.");

        public void LabelsOverlap(SourceSpan span, Int128 value, SourceSpan first) =>
            bag.Error(451, span, $"The value {value} already has a branch of this CASE, on line {first.Line}.");

        public void ZeroStep(SourceSpan span) => bag.Error(452, span, "With a step of 0 the loop would never end.");

        public void UnknownLabel(Identifier name, string suggestion) =>
            bag.Error(453, name.Span, $"There is no label '{name}' in this POU.{suggestion}");

        public void JumpIntoLoop(Identifier name) =>
            bag.Error(454, name.Span, $"'{name}' lies inside a loop, which cannot be entered by a jump.");
    }
}
