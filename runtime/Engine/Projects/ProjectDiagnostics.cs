using Takt.Compiler.Layout;
using Takt.Config;
using Takt.Diagnostics;

namespace Takt.Engine.Projects;

/// <summary>Mistakes in how a project's files and programs fit together: codes 50 to 89.</summary>
internal static class ProjectDiagnostics
{
    public static SourceSpan WholeFile(string path) => new SourceText(path, "").Span(0, 0);

    public static void PathNotFound(this DiagnosticBag bag, SourceSpan span, string path) =>
        bag.Error(50, span, $"There is no file or folder '{path}'.");

    public static void NoSources(this DiagnosticBag bag, string path) =>
        bag.Error(51, WholeFile(path), "There are no .st files here. `takt new DIR` makes a project to start from.");

    public static void SeveralProjects(this DiagnosticBag bag, string first, string second) =>
        bag.Error(52, WholeFile(second), $"This is a second project beside '{first}'. Give one at a time.");

    public static void MisnamedConfig(this DiagnosticBag bag, string path) =>
        bag.Error(
            53, WholeFile(path), $"A project's settings must be named {ProjectFiles.ConfigName}. Rename this file.");

    public static void UnreadableFolder(this DiagnosticBag bag, string path, string reason) =>
        bag.Error(54, WholeFile(path), $"The folder cannot be read: {reason}.");

    public static void TooManySources(this DiagnosticBag bag, SourceSpan span, string path) =>
        bag.Error(55, span,
            $"'{path}' holds more than {ProjectFiles.MostSources} source files. Name the project's own folder.");

    public static void NoProgram(this DiagnosticBag bag, SourceSpan span) =>
        bag.Error(60, span, "There is no PROGRAM to run. Add one: PROGRAM Main ... END_PROGRAM.");

    public static void ProgramNotChosen(this DiagnosticBag bag, SourceSpan span, IEnumerable<string> programs) =>
        bag.Error(61, span, $"There are several programs ({string.Join(", ", programs)}), and none is named Main. "
            + $"List those to run under `programs:` in {ProjectFiles.ConfigName}.");

    public static void UnknownProgram(this DiagnosticBag bag, Located name, IEnumerable<string> programs) =>
        bag.Error(62, name.Span, $"There is no PROGRAM '{name.Text}'.{Spelling.Suggest(name.Text, programs)}");

    public static void ProgramTooLarge(this DiagnosticBag bag, SourceSpan span, string reason) =>
        bag.Error(66, span, reason);

    public static void UnusableAssembly(this DiagnosticBag bag, SourceSpan span, string reason) =>
        bag.Error(67, span, reason);

    public static void NotInAssembly(this DiagnosticBag bag, SourceSpan span, string what) =>
        bag.Error(68, span, $"The assembly has no {what}. Rebuild it with `takt build` and these settings.");

    public static void AxesNotConfigured(this DiagnosticBag bag, SourceSpan span, IEnumerable<string> axes) =>
        bag.Error(69, span, $"The assembly was built with axes that the settings lack: {string.Join(", ", axes)}. "
            + $"Give its {ProjectFiles.ConfigName} with --config, or rebuild it with `takt build`.");

    public static void UnknownIoVariable(this DiagnosticBag bag, IoBinding binding, string problem) =>
        bag.Error(70, binding.Span, problem);

    public static void IoTypeMismatch(this DiagnosticBag bag, IoBinding binding, string type, string needed) =>
        bag.Error(71, binding.Span,
            $"'{binding.Variable}' is {type}, but {binding.Device}.{binding.Channel.Name} needs a {needed}.");

    public static void IoVariableIsFixed(this DiagnosticBag bag, IoBinding binding) =>
        bag.Error(72, binding.Span, $"'{binding.Variable}' is a constant or read-only. Bind a plain variable.");

    public static void InputsOverlap(this DiagnosticBag bag, IoBinding binding, IoBinding earlier) =>
        bag.Error(73, binding.Span,
            $"'{binding.Variable}' shares its memory with '{earlier.Variable}', which is bound to an input already.");

    public static void IoVariableUnused(this DiagnosticBag bag, IoBinding binding, IEnumerable<string> globals) =>
        bag.Warning(75, binding.Span,
            $"No program mentions '{binding.Variable}'.{Spelling.Suggest(binding.Variable, globals)}");

    public static void ChannelTooWide(this DiagnosticBag bag, IoBinding binding) =>
        bag.Error(74, binding.Span,
            $"{binding.Device}.{binding.Channel.Name} has {binding.Channel.Bits} bits, and at most 64 can be bound.");

    public static void TaskOffTheCycle(this DiagnosticBag bag, SourceSpan span, TaskLayout task, TimeSpan cycle) =>
        bag.Error(63, span, $"The task '{task.Name}' has an interval of {task.IntervalNanoseconds / 1e6} ms, which is "
            + $"no multiple of the cycle, {cycle.TotalMilliseconds} ms. Change it, or `cycle:` in {ProjectFiles.ConfigName}.");
}
