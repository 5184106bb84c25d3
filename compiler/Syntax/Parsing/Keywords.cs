using Antlr4.Runtime;
using Takt.Diagnostics;
using static Takt.Compiler.Syntax.Parsing.StLexer;

namespace Takt.Compiler.Syntax.Parsing;

/// <summary>Tells keywords from names. Few are reserved: the rest are keywords only by their neighbours.</summary>
internal sealed class Keywords(SourceText source, List<Token> tokens, SyntaxErrors errors)
{
    private static readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> Words =
        ListWords().GetAlternateLookup<ReadOnlySpan<char>>();

    // Keywords, and misspellings of them, that the file declares as names.
    private readonly HashSet<string> _declared = new(StringComparer.OrdinalIgnoreCase);
    private bool _betweenAccessors;

    public static bool IsEnd(int type) => type is >= END_IF and <= END_RESOURCE;

    /// <summary>A keyword that opens, divides or closes a block or statement, at which recovery can take up.</summary>
    public static bool IsLandmark(int type) =>
        type is TokenConstants.EOF or (>= PROGRAM and <= END_RESOURCE) or (>= CLASS and <= CONTINUE);

    public static bool IsReserved(int type) => type is >= PROGRAM and <= SUPER;

    public void Classify()
    {
        for (var i = 0; i < tokens.Count; i++)
        {
            if (tokens[i].Type == Name)
            {
                var type = Words.TryGetValue(TextOf(i), out var keyword) ? TypeInPlace(i, keyword) : Name;
                tokens[i] = tokens[i] with { Type = type };
                _betweenAccessors = type is PROPERTY or END_GET or END_SET
                    || (_betweenAccessors && type is not (GET or SET or END_PROPERTY));
            }
        }

        // What is left of tokens that were merged into the one before, as the sign of S= is.
        tokens.RemoveAll(token => token.Type == Space);
    }

    private static Dictionary<string, int> ListWords()
    {
        Dictionary<string, int> words = new(StringComparer.OrdinalIgnoreCase);
        for (var type = PROGRAM; type <= AT; type++)
        {
            words[DefaultVocabulary.GetSymbolicName(type)] = type;
        }

        Add(FUNCTION_BLOCK, "FUNCTIONBLOCK"); // As CoDeSys 2 exports some.
        Add(VAR, "VAR_INPUT VAR_OUTPUT VAR_IN_OUT VAR_TEMP VAR_STAT VAR_INST VAR_EXTERNAL");
        Add(Modifier, "PUBLIC PRIVATE PROTECTED INTERNAL ABSTRACT FINAL OVERRIDE");
        Add(Qualifier, "CONSTANT RETAIN NON_RETAIN PERSISTENT");
        Add(Edge, "R_EDGE F_EDGE");
        Add(WordAssign, "S R REF");
        Add(Foreign, "ELSEIF ELIF ELSE_IF ENDIF ENDCASE ENDFOR ENDWHILE ENDREPEAT ENDVAR END");
        return words;

        void Add(int type, string list) => Array.ForEach(list.Split(' '), word => words[word] = type);
    }

    private static bool EndsOperand(int type) =>
        type is Name or Close or CloseSquare or Caret or (>= TRUE and <= SUPER) or (>= Duration and <= Part);

    private static bool AwaitsOperand(int type) =>
        type is IF or ELSIF or CASE or FOR or WHILE or UNTIL or (>= TO and <= NOT) or WordAssign
            or (>= Assign and <= GreaterOrEqual and not (Colon or Semicolon or Caret or Close or CloseSquare));

    private static bool AwaitsName(int type) =>
        type is PROGRAM or FUNCTION or FUNCTION_BLOCK or TYPE or JMP or (>= CLASS and <= TASK)
            or (>= EXTENDS and <= WITH);

    private ReadOnlySpan<char> TextOf(int index) => source.Text.AsSpan(tokens[index].Start, tokens[index].Length);

    private SourceSpan SpanOf(int index) => source.Span(tokens[index].Start, tokens[index].Length);

    private int TypeInPlace(int index, int keyword)
    {
        var before = index == 0 ? Semicolon : tokens[tokens[index - 1].Type == Space ? index - 2 : index - 1].Type;
        var after = tokens[index + 1].Type;
        if (before is Dot or Hash && tokens[index - 1].End == tokens[index].Start && keyword is not (TRUE or FALSE))
        {
            return Name;
        }

        if (IsReserved(keyword))
        {
            return ReservedInPlace(index, keyword, before, after);
        }

        var nextWord = after == Name && Words.TryGetValue(TextOf(index + 1), out var known) ? known : after;
        var nameFollows = after == Name && !IsEnd(nextWord) && nextWord is not ((>= THEN and <= MOD) or AT);
        var opensSection = before is VAR or VAR_GLOBAL or Qualifier or Modifier && after == Name && nextWord != AT;
        var isKeyword = keyword switch
        {
            GET or SET => _betweenAccessors && !AwaitsName(before) && after is not (Colon or Comma),
            CONTINUE => !AwaitsOperand(before) && !AwaitsName(before) && (after == Semicolon || IsEnd(nextWord)),
            UNION => before == Colon && (nameFollows || nextWord == END_UNION),
            OVERLAP => before == STRUCT && nameFollows,
            POINTER or REFERENCE => nextWord == TO && before is Colon or OF or TO,
            EXTENDS or IMPLEMENTS or ON or WITH => before is Name or Semicolon && nameFollows,
            AT => before == Name && after is Address or Foreign or Invalid,
            Edge => before == Name,
            Qualifier => opensSection || (before == PROGRAM && nameFollows && !IsReserved(nextWord)),
            Modifier => (opensSection && before != Modifier) || before is GET or SET
                || (nameFollows && !IsReserved(nextWord) && !AwaitsOperand(before) && OnOneLine(index)),
            WordAssign => EndsOperand(before) && after == Equal && tokens[index].End == tokens[index + 1].Start,
            Foreign when tokens[index].Length == "END".Length =>
                nextWord is IF or CASE or FOR or WHILE or REPEAT or VAR && !AwaitsOperand(before) && !AwaitsName(before)
                && OnOneLine(index) && Words.ContainsKey($"END_{TextOf(index + 1)}"),
            Foreign => !IsDeclared(index) && !AwaitsOperand(before) && after is not (Assign or Dot or OpenSquare),
            _ => nameFollows && !AwaitsOperand(before) && !AwaitsName(before) && before != Modifier
                && (before != Colon || OnOneLine(index)),
        };
        return !isKeyword ? Name : keyword switch
        {
            WordAssign => MergeWithNext(index, WordAssign),
            Foreign => Respell(index),
            _ => keyword,
        };
    }

    private int ReservedInPlace(int index, int keyword, int before, int after)
    {
        if (keyword is AND or OR or XOR or MOD && after == Open && !EndsOperand(before) && before != Invalid)
        {
            return Name;
        }

        if (IsEnd(keyword) || keyword is ELSE or (>= TRUE and <= SUPER))
        {
            return keyword;
        }

        // Reported where it is declared; its uses then pass as names.
        var declared = after is Colon or Comma
            && before is VAR or VAR_GLOBAL or Qualifier or STRUCT or Semicolon or Comma or Name;
        if (declared && _declared.Add(TextOf(index).ToString()))
        {
            errors.KeywordAsName(SpanOf(index));
        }

        var used = _declared.Count > 0 && (AwaitsOperand(before) || after is Assign or Dot)
            && _declared.Contains(TextOf(index).ToString());
        return declared || used ? Name : keyword;
    }

    private bool IsDeclared(int index)
    {
        var word = TextOf(index).ToString();
        if (tokens[index + 1].Type is Colon or Comma)
        {
            _declared.Add(word);
        }

        return _declared.Contains(word);
    }

    private bool OnOneLine(int index) =>
        !source.Text.AsSpan(tokens[index].End..tokens[index + 1].Start).ContainsAny('\r', '\n');

    private int MergeWithNext(int index, int type)
    {
        tokens[index] = tokens[index] with { Length = tokens[index + 1].End - tokens[index].Start };
        tokens[index + 1] = tokens[index + 1] with { Type = Space };
        return type;
    }

    private int Respell(int index)
    {
        var typed = TextOf(index).ToString().ToUpperInvariant();
        if (typed == "END")
        {
            typed += TextOf(index + 1).ToString().ToUpperInvariant();
            MergeWithNext(index, Foreign);
        }

        var ours = typed.StartsWith("END", StringComparison.Ordinal) ? typed.Insert(3, "_") : "ELSIF";
        errors.ForeignSpelling(SpanOf(index), ours);
        return Words[ours];
    }
}
