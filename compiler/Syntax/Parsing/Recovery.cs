using Antlr4.Runtime;
using Antlr4.Runtime.Atn;
using Antlr4.Runtime.Misc;
using Takt.Diagnostics;
using static Takt.Compiler.Syntax.Parsing.StParser;

namespace Takt.Compiler.Syntax.Parsing;

/// <summary>
/// Reports a mistake once, then stays silent until the parser is on firm ground again: at a semicolon, a keyword that
/// gives structure, or the next item of a list.
/// </summary>
internal sealed class Recovery(SourceText source, TokenCursor tokens, SyntaxErrors errors) : IAntlrErrorStrategy
{
    private bool _lost;

    // The start of a block was passed over, or a wrong END stood for the right one: the mismatch is then no news.
    private bool _passedOpener;
    private RuleContext? _wronglyEnded;

    // An inner IF that took an END_IF indented for an outer one, and so is the likelier to lack its own.
    private IToken? _suspectIf;

    private int Next => tokens.LA(1);

    private SourceSpan Here => source.SpanOf(tokens.LT(1));

    private SourceSpan Previous => source.SpanOf(tokens.LT(-1));

    private bool AlreadyReported => _lost || Next == Invalid || (Next == TokenConstants.EOF && errors.LostEndOfFile);

    public void Reset(Parser recognizer) => _lost = false;

    public bool InErrorRecoveryMode(Parser recognizer) => false;

    public void ReportMatch(Parser recognizer) => _lost = _lost && !IsAnchor(Next) && !Keywords.IsLandmark(Next);

    public void Recover(Parser recognizer, RecognitionException e)
    {
    }

    public void ReportError(Parser recognizer, RecognitionException e)
    {
        if (recognizer.Context is not VariablesContext)
        {
            Fail(recognizer, recognizer.GetExpectedTokens());
        }
    }

    public IToken RecoverInline(Parser recognizer)
    {
        var expected = recognizer.Atn.NextTokens(recognizer.Atn.states[recognizer.State]);
        var wanted = expected.Contains(Semicolon) ? Semicolon : expected.MinElement;
        if (Next == Equal && wanted == Assign && !_lost)
        {
            errors.EqualsForAssignment(Here);
            return recognizer.Consume();
        }

        if (wanted == UNTIL || Keywords.IsEnd(wanted))
        {
            if (_lost && SkipTo(expected))
            {
                return recognizer.Consume();
            }

            MissingEnd(recognizer, wanted);
        }
        else if (!Supply(wanted))
        {
            Fail(recognizer, expected);
            if (IsAnchor(wanted) && SkipTo(expected.Contains(Colon) ? IntervalSet.Of(Semicolon) : expected))
            {
                return recognizer.Consume();
            }
        }

        return new CommonToken(wanted) { StartIndex = Previous.End, StopIndex = Previous.End - 1 };
    }

    public void Sync(Parser recognizer)
    {
        if (ItemOf(recognizer.Context.RuleIndex) is not { } item)
        {
            return;
        }

        var list = recognizer.Context;
        var starters = recognizer.Atn.NextTokens(recognizer.Atn.ruleToStartState[list.RuleIndex]);
        if (_lost)
        {
            SkipTo(IntervalSet.Of(Semicolon));
            _lost = false;
        }

        while (!starters.Contains(Next) && !EndsList(recognizer))
        {
            PassOver(recognizer, item, starters);
        }

        if (list is VariablesContext && Next == Name && tokens.LA(2) is not (Colon or Comma or AT) && !ListIsClosed())
        {
            // The statements have begun. Leaving the list lets the missing END_VAR be reported.
            throw new InputMismatchException(recognizer);
        }

        if (list is DeclarationsContext)
        {
            (_passedOpener, _suspectIf) = (false, null);
        }
    }

    public void NoteIndentation(IfStatementContext block)
    {
        if (_suspectIf is null && block.Stop.Type == END_IF && Indentation(block.Stop) < Indentation(block.Start))
        {
            _suspectIf = block.Start;
        }
    }

    private static bool IsAnchor(int type) => type is Semicolon or THEN or DO or OF;

    private static string? ItemOf(int listRule) => listRule switch
    {
        RULE_statements or RULE_body or RULE_pouBody => "a statement",
        RULE_variables => "a variable such as 'speed : INT;'",
        RULE_declarations => "PROGRAM, FUNCTION, FUNCTION_BLOCK, TYPE or VAR_GLOBAL",
        RULE_typeDeclarations => "the name of a type",
        RULE_accessors => "GET or SET",
        RULE_configurationBody => "RESOURCE, TASK, PROGRAM, VAR_GLOBAL or VAR_CONFIG",
        RULE_resourceBody => "TASK, PROGRAM or VAR_GLOBAL",
        _ => null,
    };

    private static string Describe(int type) => type switch
    {
        Name => "a name",
        Address => "an address such as %IX0.1",
        _ => DefaultVocabulary.GetDisplayName(type),
    };

    private static void MarkBroken(RuleContext? context)
    {
        for (; context is GrammarNode { IsBroken: false } node; context = context.Parent)
        {
            node.IsBroken = true;
        }
    }

    // Looks back only so far, lest a file of one long line take quadratic time.
    private int Indentation(IToken token)
    {
        const int widest = 200;
        var before = source.Text.AsSpan(Math.Max(0, token.StartIndex - widest)..token.StartIndex);
        var line = before[(before.LastIndexOf('\n') + 1)..];
        return line.Length - line.TrimStart().Length;
    }

    // Puts in a token that was plainly just forgotten, so that nothing around it is lost.
    private bool Supply(int wanted)
    {
        if (wanted == Semicolon && Next == END_TYPE)
        {
            return true;
        }

        if (AlreadyReported || !IsAnchor(wanted) || (!Keywords.IsLandmark(Next) && Here.Line == Previous.Line))
        {
            return false;
        }

        errors.Missing(Previous, Describe(wanted));
        return true;
    }

    private void Fail(Parser parser, IntervalSet expected)
    {
        MarkBroken(parser.Context);
        if (!AlreadyReported)
        {
            Explain(parser.Context, expected);
        }

        _lost = true;
    }

    private void Explain(ParserRuleContext context, IntervalSet expected)
    {
        var wanted = context switch
        {
            OperandContext => "a value",
            TypeContext or TypeDeclarationContext when expected.Contains(ARRAY) => "a type",
            DimensionContext => "bounds such as 1..10",
            SuffixContext when expected.Count > 1 => context.Start.Type == Hash ? "a value" : "a name or a bit number",
            VariableContext when expected.Contains(Colon) => "':' and a type",
            ArgumentsContext when expected.Contains(Close) => "',' or ')'",
            _ => Describe(expected.Contains(Semicolon) ? Semicolon : expected.MinElement),
        };
        if (wanted == "a name" && Keywords.IsReserved(Next) && Here.Line == Previous.Line && !Keywords.IsEnd(Next))
        {
            errors.KeywordAsName(Here);
            tokens.Consume();
        }
        else if (context is SimpleStatementContext && context.Start.TokenIndex == tokens.Index - 1
            && Spelling.Nearest(Previous.Text, ["IF", "ELSIF", "ELSE", "CASE", "FOR", "WHILE", "REPEAT"]) is { } meant)
        {
            errors.Expected(Previous, "a statement", $" Did you mean '{meant}'?");
        }
        else
        {
            errors.Expected(Here, wanted);
        }
    }

    private void MissingEnd(Parser parser, int wanted)
    {
        var block = parser.Context;
        MarkBroken(block);
        if (_wronglyEnded != block && !(Next == TokenConstants.EOF && errors.LostEndOfFile))
        {
            var opener = block is IfStatementContext && _suspectIf?.TokenIndex > block.Start.TokenIndex
                ? _suspectIf
                : block.Start;
            var end = block is PouContext ? "END_" + Describe(opener.Type) : Describe(wanted);
            var followsElse = block is IfStatementContext chain && chain.statements()?.Start is { Type: IF } inner
                && source.LineOf(inner.StartIndex) == source.LineOf(chain.ELSE().Symbol.StartIndex);
            errors.MissingEnd(source.SpanOf(opener), end, Here, followsElse);
        }

        // A REPEAT without its UNTIL has no condition to complain about.
        (_lost, _suspectIf) = (wanted == UNTIL, null);
        _wronglyEnded = _lost ? block : _wronglyEnded;
    }

    private bool SkipTo(IntervalSet wanted)
    {
        while (!wanted.Contains(Next) && Next != Semicolon && !Keywords.IsLandmark(Next))
        {
            _passedOpener |= Next is THEN or DO or OF;
            tokens.Consume();
        }

        _lost = !wanted.Contains(Next);
        return !_lost;
    }

    // Whether some open block can go on with the next token.
    private bool EndsList(Parser parser)
    {
        if (!Keywords.IsLandmark(Next))
        {
            return false;
        }

        for (RuleContext context = parser.Context; context.Parent is not null; context = context.Parent)
        {
            var call = (RuleTransition)parser.Atn.states[context.invokingState].Transition(0);
            if (parser.Atn.NextTokens(call.followState).Contains(Next)
                || (Next == END_REPEAT && context is RepeatStatementContext))
            {
                return true;
            }
        }

        return Next == TokenConstants.EOF;
    }

    private bool ListIsClosed()
    {
        var index = tokens.Index;
        while (!Keywords.IsLandmark(tokens[index].Type))
        {
            index++;
        }

        return tokens[index].Type is END_VAR or END_STRUCT or END_UNION;
    }

    private void PassOver(Parser parser, string item, IntervalSet starters)
    {
        MarkBroken(parser.Context);
        var closes = Keywords.IsEnd(Next) || Next is ELSE or ELSIF or UNTIL;
        if (closes && !_passedOpener)
        {
            errors.Unmatched(Here);
            _wronglyEnded = Keywords.IsEnd(Next) ? parser.Context.Parent : _wronglyEnded;
            _wronglyEnded = _wronglyEnded is BranchContext ? _wronglyEnded.Parent : _wronglyEnded;
        }
        else if (!closes && !AlreadyReported)
        {
            errors.Expected(Here, item);
        }

        _passedOpener |= !closes && Keywords.IsLandmark(Next);
        var hasCondition = Next is ELSIF or UNTIL;
        tokens.Consume();
        if (parser.Context is DeclarationsContext)
        {
            while ((Next == Semicolon || !starters.Contains(Next)) && !EndsList(parser))
            {
                tokens.Consume();
            }
        }
        else if (!closes || hasCondition)
        {
            SkipTo(IntervalSet.Of(Semicolon));
            _lost = false;
        }
    }
}
