using System.Collections.Immutable;
using Takt.Compiler.Layout;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Testing;

/// <summary>Finds the tests in the sources, and either drops them or makes ordinary programs of them.</summary>
/// <param name="describeMachine">Gives the structs named sim.PART. Null drops the tests.</param>
internal sealed class TestSuite(Func<IReadOnlyList<VariableLayout>>? describeMachine, DiagnosticBag diagnostics)
{
    private const long DefaultTimeout = 60_000_000_000;
    private const string MachineType = "simulated machine";

    public List<TestProgram> Tests { get; } = [];

    public List<SyntaxTree> Rewrite(List<SyntaxTree> sources)
    {
        var trees = sources.ConvertAll(tree => tree with { Declarations = Rewrite(tree.Declarations, "") });
        if (Tests is [{ Span: var span }, ..])
        {
            trees.Add(new(span.Source, [State(new(span)), .. MachineTypes(span)]));
        }

        var scheduled = sources.SelectMany(tree => tree.Declarations).OfType<ConfigurationDeclaration>()
            .SelectMany(configuration => configuration.Resources).SelectMany(resource => resource.Programs);
        foreach (var instance in scheduled.Where(each => Tests.Exists(test => each.Type.Last.Is(test.Span.Text))))
        {
            diagnostics.Error(TestSignatures.MisuseCode, instance.Type.Span,
                $"'{instance.Type}' is a test, which only `takt test` runs. Take it out of the CONFIGURATION.");
        }

        return trees;
    }

    private static AttributeSyntax? AttributeOf(DeclarationSyntax declaration, string name) =>
        declaration.Attributes.FirstOrDefault(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static VariableSection State(SyntaxWriter write)
    {
        (string Type, string[] Names)[] scalars =
        [
            ("BOOL", [TestState.IsDone, TestState.HasChecked]),
            ("DINT", [TestState.WaitingStep, TestState.FailedStep, TestState.ActionCount]),
            ("LINT", [TestState.ScansLeft]),
            ("LREAL", [TestState.Tolerance]),
            ("TIME", [TestState.Duration]),
            ("LTIME", [TestState.Clock, TestState.Deadline]),
        ];
        var longest = write.Number(TestState.LongestText);
        return write.Section(SectionKind.Global,
        [
            .. scalars.SelectMany(each => each.Names, (each, name) => write.Variable(name, write.Type(each.Type))),
            write.Variable(TestState.Message, new StringTypeSyntax(longest.Span, false, longest)),
            write.Variable(TestState.Actual, write.Array(TestState.LongestText, "LWORD")),
            write.Variable(TestState.Expected, write.Array(TestState.LongestText, "LWORD")),
            write.Variable(TestState.ActionSteps, write.Array(TestState.MostActionsInScan, "DINT")),
            write.Variable(TestState.ActionValues, write.Array(TestState.MostActionsInScan, "LINT")),
        ]);
    }

    private IEnumerable<TypeDeclaration> MachineTypes(SourceSpan span)
    {
        var write = new SyntaxWriter(span);
        var parts = describeMachine!().Select(part => part with { Name = part.Name.Split('.', 2)[1] }).ToList();
        return parts
            .Select(part => Struct($"simulated {part.Name}", part.Type.Members.Select(m => (m.Name, m.Type.Name))))
            .Append(Struct(MachineType, parts.Select(part => (part.Name, $"simulated {part.Name}"))
                .Append(("$none", "BOOL"))));

        TypeDeclaration Struct(string name, IEnumerable<(string Name, string Type)> fields) => new(
            span,
            new(span, name),
            new StructTypeSyntax(span, false, null, [.. fields.Select(field =>
                write.Variable(field.Name, write.Type(field.Type)) with
                {
                    Attributes = [new(span, "read_only", null)],
                })]),
            null);
    }

    private ImmutableArray<DeclarationSyntax> Rewrite(ImmutableArray<DeclarationSyntax> declarations, string prefix) =>
    [
        .. declarations.Select(declaration => declaration switch
        {
            NamespaceDeclaration inner =>
                inner with { Declarations = Rewrite(inner.Declarations, $"{prefix}{inner.Name}.") },
            PouDeclaration pou when AttributeOf(pou, "test") is { } mark =>
                describeMachine is null ? null : RewriteTest(pou, mark, prefix),
            _ => declaration,
        }).OfType<DeclarationSyntax>(),
    ];

    private PouDeclaration? RewriteTest(PouDeclaration test, AttributeSyntax mark, string prefix)
    {
        var isUnit = "unit".Equals(mark.Value, StringComparison.OrdinalIgnoreCase);
        if (test.Kind != PouKind.Program || (mark.Value is not null && !isUnit))
        {
            diagnostics.Error(TestSignatures.MisuseCode, mark.Span,
                "A test is a PROGRAM marked {attribute 'test'} or {attribute 'test' := 'unit'}.");
            return null;
        }

        var rewriter = new TestRewriter(test, isUnit, diagnostics);
        Tests.Add(new(prefix + test.Name.Text, test.Name.Span, isUnit, TimeoutOf(test), rewriter.Steps));
        return rewriter.Rewrite(MachineType);
    }

    private long TimeoutOf(PouDeclaration test)
    {
        if (AttributeOf(test, "timeout") is not { } attribute)
        {
            return DefaultTimeout;
        }

        var literal = attribute.Value?.Contains('#') == true ? attribute.Value : $"T#{attribute.Value}";
        DiagnosticBag mistakes = [];
        if (SyntaxTree.Parse(new("", $"VAR_GLOBAL t : TIME := {literal}; END_VAR"), mistakes).Declarations
            is [VariableSection { Variables: [{ Initializer: TimeLiteral { Kind: TimeLiteralKind.Time } time }] }]
            && time.Nanoseconds > 0 && !mistakes.HasErrors)
        {
            return time.Nanoseconds;
        }

        diagnostics.Error(TestSignatures.MisuseCode, attribute.Span,
            "The time-out must be a time above 0, as in {attribute 'timeout' := 'T#5m'}.");
        return DefaultTimeout;
    }
}
