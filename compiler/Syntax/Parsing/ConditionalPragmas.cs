using System.Text.RegularExpressions;
using Takt.Diagnostics;

namespace Takt.Compiler.Syntax.Parsing;

/// <summary>Follows {define} and {IF} through one file, and knows whether the text at hand is compiled.</summary>
internal sealed partial class ConditionalPragmas(SyntaxErrors errors)
{
    private readonly Dictionary<string, string> _defines = new(StringComparer.OrdinalIgnoreCase)
    {
        ["IsLittleEndian"] = "",
    };

    private readonly Stack<(SourceSpan Start, bool IsActive, bool IsSettled)> _open = [];
    private Queue<string> _words = [];
    private bool _isUnderstood;

    public bool IsActive => !_open.TryPeek(out var branch) || branch.IsActive;

    public void Read(SourceSpan pragma)
    {
        if (DirectivePattern().Match(pragma.Text) is not { Success: true, Groups: var groups })
        {
            return;
        }

        _words = new(WordPattern().Matches(groups[2].Value).Select(word => word.Value));
        switch (groups[1].Value.ToUpperInvariant())
        {
            case "DEFINE" when IsActive && _words.Count > 0:
                _defines[Next()] = Next();
                break;
            case "UNDEFINE" when IsActive:
                _defines.Remove(Next());
                break;
            case "IF":
                Enter(pragma, pragma, isSettled: !IsActive, isElse: false);
                break;
            case "ELSIF" or "ELSE" or "END_IF" when _open.Count == 0:
                errors.ConditionalPragma(pragma, "There is no {IF} before this.");
                break;
            case ("ELSIF" or "ELSE") and var word:
                var (start, _, isSettled) = _open.Pop();
                Enter(start, pragma, isSettled, isElse: word == "ELSE");
                break;
            case "END_IF":
                _open.Pop();
                break;
        }
    }

    public void EndFile()
    {
        if (_open.TryPeek(out var branch))
        {
            errors.ConditionalPragma(branch.Start, "This {IF} has no {END_IF}.");
            errors.LostEndOfFile |= !branch.IsActive;
        }
    }

    // A remark in braces, such as {if in doubt, ask}, is no directive.
    [GeneratedRegex(
        @"^\{\s*(define\b|undefine\b|ELSIF\b|(?:ELSE|END_IF)(?=\s*\})"
        + @"|IF\b(?=\s*(?:NOT\b|TRUE\b|FALSE\b|\(|\d|\w+\s*\()))(.*)\}$",
        RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex DirectivePattern();

    [GeneratedRegex(@"\w+|'[^']*'|\S")]
    private static partial Regex WordPattern();

    private void Enter(SourceSpan start, SourceSpan pragma, bool isSettled, bool isElse)
    {
        var isActive = !isSettled && (isElse || Holds(pragma));
        _open.Push((start, isActive, isSettled || isActive));
    }

    private bool Holds(SourceSpan pragma)
    {
        _isUnderstood = _words.Count <= SyntaxTree.MaxNesting;
        var holds = _isUnderstood && Any();
        if (!_isUnderstood || _words.Count > 0)
        {
            errors.ConditionalPragma(
                pragma, "A condition takes defined(NAME) and hasvalue(NAME, 'text'), with NOT, AND and OR.");
        }

        return holds;
    }

    private bool Any()
    {
        var holds = All();
        while (Take("OR"))
        {
            holds |= All();
        }

        return holds;
    }

    private bool All()
    {
        var holds = Operand();
        while (Take("AND"))
        {
            holds &= Operand();
        }

        return holds;
    }

    private bool Operand()
    {
        var word = Next().ToUpperInvariant();
        bool holds;
        switch (word)
        {
            case "NOT":
                return !Operand();
            case "(":
                holds = Any();
                break;
            case "DEFINED" or "PROJECT_DEFINED" or "HASVALUE":
                _isUnderstood &= Take("(");
                holds = _defines.TryGetValue(Next(), out var value);
                if (word == "HASVALUE")
                {
                    _isUnderstood &= Take(",");
                    holds &= Next() == value;
                }

                break;
            default:
                _isUnderstood &= word is "TRUE" or "FALSE" or "0" or "1";
                return word is "TRUE" or "1";
        }

        _isUnderstood &= Take(")");
        return holds;
    }

    private string Next() => _words.TryDequeue(out var word) ? word : "";

    private bool Take(string word) =>
        _words.TryPeek(out var next) && next.Equals(word, StringComparison.OrdinalIgnoreCase) && Next() == next;
}
