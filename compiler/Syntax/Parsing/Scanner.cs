using System.Buffers;
using System.Collections.Immutable;
using System.Globalization;
using System.Text.RegularExpressions;
using Antlr4.Runtime;
using Takt.Diagnostics;
using static Takt.Compiler.Syntax.Parsing.StLexer;

namespace Takt.Compiler.Syntax.Parsing;

/// <summary>Cuts a file into tokens. A token that is wrong but plainly meant is reported and put right.</summary>
internal sealed partial class Scanner(SourceText source, int mostTokens, SyntaxErrors errors)
{
    private static readonly SearchValues<char> QuoteEnds = SearchValues.Create("’”＇＂'\"\n");

    private readonly string _text = source.Text;
    private readonly List<Token> _tokens = [];
    private readonly List<AttributeSyntax> _pendingAttributes = [];
    private readonly ConditionalPragmas _conditions = new(errors);

    /// <summary>The attributes that stand before a token, by the token's offset.</summary>
    public Dictionary<int, ImmutableArray<AttributeSyntax>> Attributes { get; } = [];

    public int TokenCount { get; private set; }

    public List<Token> Scan()
    {
        var input = new AntlrInputStream(FoldToAscii(_text), _text.Length);
        var lexer = new StLexer(input);
        for (var next = lexer.NextToken(); next.Type != TokenConstants.EOF; next = lexer.NextToken())
        {
            var token = new Token(next.Type, next.StartIndex, next.StopIndex - next.StartIndex + 1);
            input.Seek(token.Type switch
            {
                CommentStart => SkipComment(token),
                PragmaStart => ReadPragma(token),
                _ when !_conditions.IsActive => token.End,
                OpenString => Add(Unclosed(token, "string", _text[token.Start].ToString())),
                Foreign => Add(Translate(token)),
                Stray => Add(ReadStray(token)),
                _ => Add(token),
            });
        }

        _conditions.EndFile();
        _tokens.Add(new Token(TokenConstants.EOF, _tokens.Count > 0 ? _tokens[^1].End : 0, 0));
        new Keywords(source, _tokens, errors).Classify();
        return _tokens;
    }

    // The lexer caches its steps for ASCII alone, and is many times slower on anything else.
    private static char[] FoldToAscii(string text)
    {
        var folded = text.ToCharArray();
        for (var i = 0; i < folded.Length; i++)
        {
            if (!char.IsAscii(folded[i]))
            {
                folded[i] = Fold(text, i);
            }
        }

        return folded;
    }

    private static char Fold(string text, int index)
    {
        var start = index > 0 && char.IsSurrogatePair(text[index - 1], text[index]) ? index - 1 : index;
        return CharUnicodeInfo.GetUnicodeCategory(text, start) switch
        {
            <= UnicodeCategory.LetterNumber => 'Z',
            UnicodeCategory.SpaceSeparator => ' ',
            _ => text[index] == '\uFEFF' ? ' ' : '`',
        };
    }

    [GeneratedRegex(@"^\{\s*attribute\s+'([^']*)'\s*(?::=\s*(?:'([^']*)'|(\w+))\s*)?\}$", RegexOptions.IgnoreCase)]
    private static partial Regex AttributePattern();

    private SourceSpan SpanOf(Token token) => source.Span(token.Start, token.Length);

    private int Add(Token token)
    {
        if (++TokenCount > mostTokens)
        {
            throw errors.TooManyTokens(SpanOf(token));
        }

        if (_pendingAttributes.Count > 0)
        {
            Attributes[token.Start] = [.. _pendingAttributes];
            _pendingAttributes.Clear();
        }

        _tokens.Add(token);
        return token.End;
    }

    private Token Unclosed(Token token, string what, string closer)
    {
        errors.Unclosed(SpanOf(token), what, closer);
        return token with { Type = Invalid };
    }

    private int SkipComment(Token start)
    {
        var (opener, closer) = _text[start.Start] == '(' ? ('(', ')') : ('/', '/');
        var depth = 1;
        for (var i = start.End; i + 1 < _text.Length; i++)
        {
            if (_text[i] == '*' && _text[i + 1] == closer)
            {
                i++;
                if (--depth == 0)
                {
                    return i + 1;
                }
            }
            else if (_text[i] == opener && _text[i + 1] == '*')
            {
                i++;
                depth++;
            }
        }

        Add(Unclosed(start, "comment", $"*{closer}"));
        errors.LostEndOfFile = true;
        return _text.Length;
    }

    private int ReadPragma(Token start)
    {
        var end = PragmaEnd(start.End);
        if (end < 0)
        {
            Add(Unclosed(start, "pragma", "}"));
            errors.LostEndOfFile = true;
            return _text.Length;
        }

        var span = source.Span(start.Start, end - start.Start);
        if (_conditions.IsActive && AttributePattern().Match(span.Text) is { Success: true, Groups: var groups })
        {
            var value = groups[2].Success ? groups[2].Value : groups[3].Success ? groups[3].Value : null;
            _pendingAttributes.Add(new(span, groups[1].Value, value));
        }
        else
        {
            _conditions.Read(span);
        }

        return end;
    }

    // A brace may stand in a quoted value, but a lone apostrophe, as in {don't}, opens nothing.
    private int PragmaEnd(int from)
    {
        for (var i = from; i < _text.Length; i++)
        {
            if (_text[i] == '}')
            {
                return i + 1;
            }

            if (_text[i] == '\'' && !char.IsLetter(_text[i - 1]))
            {
                var stop = i + 1 + _text.AsSpan(i + 1).IndexOfAny('\'', '\n');
                i = _text[stop] == '\'' ? stop : i;
            }
        }

        return -1;
    }

    private Token Translate(Token token)
    {
        var span = SpanOf(token);
        var (type, ours) = span.Text switch
        {
            "==" => (Equal, "="),
            "!=" => (NotEqual, "<>"),
            "=<" => (LessOrEqual, "<="),
            "&&" => (AND, "AND"),
            "||" or "|" => (OR, "OR"),
            "!" => (NOT, "NOT"),
            "%" => (Invalid, "MOD', or an address such as '%IX0.1"),
            var compound => (Assign, $"x := x {compound[0]} y"),
        };
        errors.ForeignSpelling(span, ours);
        return token with { Type = type };
    }

    private Token ReadStray(Token token)
    {
        var typed = _text[token.Start];
        var plain = FullWidth.Plain(typed);
        if (plain == '\0')
        {
            token = token with { Length = char.IsSurrogatePair(_text, token.Start) ? 2 : 1 };
            if (_tokens is not [.., { Type: Invalid } last] || last.End != token.Start)
            {
                errors.StrayCharacter(SpanOf(token));
            }

            return token with { Type = Invalid };
        }

        errors.FullWidthPunctuation(SpanOf(token), plain);
        var rest = _text.AsSpan(token.End);
        if (plain == ':' && rest is ['=' or '＝', ..])
        {
            return new Token(Assign, token.Start, 2);
        }

        if (plain is '\'' or '"' && rest.IndexOfAny(QuoteEnds) is >= 0 and var closer)
        {
            return new Token(Invalid, token.Start, closer + 2);
        }

        var lexer = new StLexer(new AntlrInputStream(plain.ToString()));
        return token with { Type = lexer.NextToken().Type is >= Assign and < Foreign and var type ? type : Invalid };
    }
}
