using Antlr4.Runtime;

namespace Takt.Compiler.Syntax.Parsing;

/// <summary>A token as it is stored: small, because a large file has millions.</summary>
internal readonly record struct Token(int Type, int Start, int Length)
{
    public int End => Start + Length;
}

/// <summary>Feeds stored tokens to the parser, and makes an object only of the one in hand.</summary>
internal sealed class TokenCursor(List<Token> tokens) : ITokenStream
{
    private IToken? _current;
    private IToken? _previous;

    public int Index { get; private set; }

    public int Size => tokens.Count;

    public string SourceName => "";

    public ITokenSource TokenSource => throw new NotSupportedException();

    /// <summary>The token at <paramref name="index"/>; past the last comes the end of the file again.</summary>
    public Token this[int index] => tokens[Math.Clamp(index, 0, tokens.Count - 1)];

    public void Consume()
    {
        (_previous, _current) = (_current, null);
        Index = Math.Min(Index + 1, tokens.Count - 1);
    }

    public int LA(int i) => this[i > 0 ? Index + i - 1 : Index + i].Type;

    public IToken LT(int k) => k switch
    {
        1 => _current ??= Get(Index),
        -1 => _previous ??= Get(Index - 1),
        _ => Get(k > 0 ? Index + k - 1 : Index + k),
    };

    public IToken Get(int i) =>
        new CommonToken(this[i].Type) { TokenIndex = i, StartIndex = this[i].Start, StopIndex = this[i].End - 1 };

    public int Mark() => 0;

    public void Release(int marker)
    {
    }

    public void Seek(int index) => (Index, _current, _previous) = (index, null, null);

    public string GetText() => "";

    public string GetText(Antlr4.Runtime.Misc.Interval interval) => "";

    public string GetText(RuleContext ctx) => "";

    public string GetText(IToken start, IToken stop) => "";
}
