using System.Collections.Immutable;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

// Which argument of a call goes to which pin.
internal sealed partial class CodeBinder
{
    private sealed class MatchedArguments
    {
        /// <summary>In the order in which they are written.</summary>
        public List<(VariableDefinition Pin, ArgumentSyntax Argument)> Pins { get; } = [];

        /// <summary>EN, where the callee declares no pin of that name.</summary>
        public ArgumentSyntax? Enable { get; set; }

        /// <summary>ENO, likewise.</summary>
        public ArgumentSyntax? EnableOut { get; set; }
    }

    private MatchedArguments Match(
        SourceSpan span,
        string callee,
        Scope names,
        IReadOnlyList<VariableDefinition> pins,
        ImmutableArray<ArgumentSyntax> arguments,
        bool needsInOuts,
        bool needsInputs = false)
    {
        MatchedArguments match = new();
        HashSet<VariableDefinition> given = [];
        var errors = Diagnostics.ErrorCount;
        var visible = pins.Where(pin => pin.IsVisibleFrom(scope)).ToList();
        var inputs = visible.FindAll(pin => pin.Section != SectionKind.Output);
        var unnamed = arguments.Count(argument => argument.Name is null);
        var ordered = unnamed > inputs.Count ? visible : inputs;
        foreach (var (position, argument) in arguments.Index())
        {
            var name = argument.Name;
            var pin = name is null
                ? ordered.ElementAtOrDefault(position)
                : names.FindMember(name.Text) as VariableDefinition;
            if (pin is { IsPin: true } && pin.IsVisibleFrom(scope))
            {
                if (!given.Add(pin))
                {
                    Diagnostics.PinGivenTwice(name?.Span ?? argument.Span, pin.Name.Text);
                }
                else if (name is not null && argument.IsOutput != (pin.Section == SectionKind.Output))
                {
                    Diagnostics.WrongArrow(name, isOutput: !argument.IsOutput);
                }
                else
                {
                    table.VariableOf(pin);
                    match.Pins.Add((pin, argument));
                    continue;
                }
            }
            else if (name?.Is(argument.IsOutput ? "ENO" : "EN") == true)
            {
                _ = argument.IsOutput ? match.EnableOut = argument : match.Enable = argument;
                continue;
            }
            else if (name is null && position == ordered.Count && !names.IsIncomplete)
            {
                Diagnostics.WrongArgumentCount(argument.Span, callee, $"{inputs.Count}", unnamed);
            }
            else if (name is not null && !names.IsIncomplete)
            {
                var known = visible.ConvertAll(candidate => candidate.Name.Text);
                Diagnostics.UnknownPin(name, callee, table.Suggest(name.Text, known), known);
            }

            CheckOnly([argument]);
        }

        // A misspelt pin has been reported, and is most likely the missing one.
        foreach (var pin in Diagnostics.ErrorCount > errors || scope.IsIncomplete ? [] : inputs.Except(given))
        {
            if (needsInOuts && (pin.Section == SectionKind.InOut || TypeOf(pin) is OpenArrayType))
            {
                Diagnostics.InOutMissing(span, callee, pin.Name.Text);
            }
            else if (needsInputs && unnamed == arguments.Length && pin.Syntax.Initializer is null)
            {
                Diagnostics.WrongArgumentCount(span, callee, $"{inputs.Count}", unnamed);
                break;
            }
        }

        return match;
    }
}
