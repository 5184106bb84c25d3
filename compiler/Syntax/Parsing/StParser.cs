using Antlr4.Runtime;
using Antlr4.Runtime.Atn;
using Takt.Diagnostics;

namespace Takt.Compiler.Syntax.Parsing;

/// <summary>The base of every node of the parse tree.</summary>
internal class GrammarNode(ParserRuleContext parent, int invokingState) : ParserRuleContext(parent, invokingState)
{
    /// <summary>A mistake lies somewhere inside, so any child may be absent.</summary>
    public bool IsBroken { get; set; }

    /// <summary>In a list: the finished syntax of its statements or variables.</summary>
    public List<SyntaxNode>? Items { get; set; }
}

/// <summary>Takes the first alternative that can begin with the next token, else the last: the way out.</summary>
internal sealed class FirstTokenPredictor(Parser parser, ATN atn) : ParserATNSimulator(parser, atn, [], null)
{
    public override int AdaptivePredict(ITokenStream input, int decision, ParserRuleContext outerContext)
    {
        var state = atn.GetDecisionState(decision);

        // After an enumeration that lacks its semicolon, the next declaration's name is not its base type.
        if (outerContext is StParser.TypeContext && input.LA(1) == StParser.Name && input.LA(2) == StParser.Colon)
        {
            return state.NumberOfTransitions;
        }

        var alternative = 1;
        while (alternative < state.NumberOfTransitions
            && !atn.NextTokens(state.Transition(alternative - 1).target).Contains(input.LA(1)))
        {
            alternative++;
        }

        return alternative;
    }
}

/// <summary>Limits nesting, and turns parse trees into syntax as they end, so that few are alive at once.</summary>
internal partial class StParser
{
    private SourceText _source = null!;
    private SyntaxErrors _errors = null!;
    private TreeBuilder _builder = null!;
    private Recovery _recovery = null!;
    private int _nesting;
    private int _itemStart;
    private bool _abandoned;

    public static SyntaxTree Parse(SourceText source, int mostTokens, DiagnosticBag diagnostics)
    {
        var errors = new SyntaxErrors(diagnostics);
        var scanner = new Scanner(source, mostTokens, errors);
        try
        {
            var tokens = new TokenCursor(scanner.Scan());
            var builder = new TreeBuilder(source, errors, scanner.Attributes);
            var recovery = new Recovery(source, tokens, errors);
            var parser = new StParser(tokens)
            {
                _source = source,
                _errors = errors,
                _builder = builder,
                _recovery = recovery,
                ErrorHandler = recovery,
            };
            parser.Interpreter = new FirstTokenPredictor(parser, _ATN);
            return new(source, builder.Declarations(parser.file().declarations())) { TokenCount = scanner.TokenCount };
        }
        catch (ParseAbandonedException)
        {
            return new(source, []) { IsAbandoned = true, TokenCount = scanner.TokenCount };
        }
    }

    public override void EnterRule(ParserRuleContext localctx, int state, int ruleIndex)
    {
        base.EnterRule(localctx, state, ruleIndex);
        if (Nests(ruleIndex) && ++_nesting > SyntaxTree.MaxNesting)
        {
            _abandoned = true;
            throw _errors.NestedTooDeeply(_source.SpanOf(CurrentToken));
        }

        if (ruleIndex is RULE_declaration or RULE_typeDeclaration or RULE_variable or RULE_statement)
        {
            _itemStart = TokenStream.Index;
        }
        else if (ruleIndex == RULE_operand && TokenStream.Index - _itemStart > SyntaxTree.MaxTokensOfItem)
        {
            _abandoned = true;
            throw _errors.ItemTooLong(_source.SpanOf(TokenStream.Get(_itemStart)));
        }
    }

    public override void ExitRule()
    {
        var finished = (GrammarNode)Context;
        base.ExitRule();
        _nesting -= Nests(finished.RuleIndex) ? 1 : 0;

        // Rules also end while an abandoned parse unwinds, and are then incomplete.
        if (_abandoned || _errors.Count > SyntaxTree.MaxErrors)
        {
            return;
        }

        if (finished is IfStatementContext block)
        {
            _recovery.NoteIndentation(block);
        }
        else if (finished is StatementContext or VariableContext)
        {
            var list = (GrammarNode)Context;
            list.RemoveLastChild();
            _builder.AddItem(finished, list.Items ??= []);
        }
    }

    private static bool Nests(int rule) => rule is RULE_statement or RULE_operand or RULE_type or RULE_namespaceBlock;
}

internal static class GrammarSpans
{
    public static SourceSpan SpanOf(this SourceText source, IToken token) =>
        source.Span(token.StartIndex, token.StopIndex - token.StartIndex + 1);

    public static SourceSpan SpanOf(this SourceText source, ParserRuleContext node) =>
        source.Span(node.Start.StartIndex, Math.Max(0, node.Stop.StopIndex - node.Start.StartIndex + 1));
}
