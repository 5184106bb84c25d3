using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Testing;

/// <summary>The inputs of the test functions.</summary>
internal static class TestSignatures
{
    public const int MisuseCode = 95;

    private const string Message = "Message";

    public static TestFunction? Find(Identifier name) =>
        Enum.TryParse<TestFunction>(name.Text, ignoreCase: true, out var function) ? function : null;

    /// <summary>A value for each input in order, or null after an error. A message left out is empty.</summary>
    public static ExpressionSyntax[]? Match(TestFunction function, CallExpression call, DiagnosticBag diagnostics)
    {
        var inputs = InputsOf(function);
        var values = new ExpressionSyntax[inputs.Length];
        var fits = true;
        foreach (var (position, argument) in call.Arguments.Index())
        {
            var index = argument.Name is { } name ? Array.FindIndex(inputs, name.Is) : position;
            fits = fits && !argument.IsOutput && index >= 0 && index < inputs.Length && values[index] is null;
            if (fits)
            {
                values[index] = argument.Value;
            }
        }

        if (inputs[^1] == Message)
        {
            values[^1] ??= new StringLiteral(call.Span, "", [], false, null);
        }

        if (fits && Array.TrueForAll(values, value => value is not null))
        {
            return values;
        }

        diagnostics.Error(MisuseCode, call.Span, $"Write this as {function}({string.Join(", ", inputs)})."
            + (inputs[^1] == Message ? " The message may be left out." : ""));
        return null;
    }

    private static string[] InputsOf(TestFunction function) => function switch
    {
        TestFunction.AssertTrue or TestFunction.AssertFalse => ["Condition", Message],
        TestFunction.AssertEqual => ["Actual", "Expected", Message],
        TestFunction.AssertNear => ["Actual", "Expected", "Tolerance", Message],
        TestFunction.Fail => [Message],
        TestFunction.WaitUntil => ["Condition", "Timeout", Message],
        TestFunction.WaitFor => ["Duration"],
        TestFunction.WaitScans => ["Count"],
        TestFunction.SetInput => ["Device", "Input", "Value"],
        TestFunction.InjectFault or TestFunction.ClearFault => ["Device", "Fault"],
        TestFunction.Stall => ["Device", "Blocked"],
        _ => ["Device"],
    };
}
