using Takt.Compiler.Layout;
using Takt.Compiler.Testing;
using Takt.Config;
using Takt.Diagnostics;

namespace Takt.Engine.Projects;

/// <param name="Program">An index into <see cref="ProgramLayout.Programs"/>.</param>
/// <param name="Period">In cycles.</param>
public readonly record struct ScheduledProgram(int Program, long Period);

/// <summary>Decides which programs run, how often, and in what order within a scan.</summary>
internal static class Schedule
{
    /// <param name="locate">Finds a place in the sources, or the project itself for null.</param>
    public static IReadOnlyList<ScheduledProgram> Plan(
        ProjectConfig config, ProgramLayout layout, IReadOnlyList<TestProgram> tests,
        Func<SourcePlace?, SourceSpan> locate, DiagnosticBag diagnostics)
    {
        var own = layout.Programs.Index().Where(each => tests.All(test => test.Name != each.Item.Name)).ToList();
        var plan = own.Count == 0 && tests.Count > 0 && config.Programs.Count == 0
            ? []
            : Choose(config, layout with { Programs = [.. own.Select(each => each.Item)] }, locate, diagnostics);
        return [.. plan.Select(each => each.Program < 0 ? each : each with { Program = own[each.Program].Index })];
    }

    private static IReadOnlyList<ScheduledProgram> Choose(
        ProjectConfig config, ProgramLayout layout, Func<SourcePlace?, SourceSpan> locate, DiagnosticBag diagnostics)
    {
        var names = layout.Programs.Select(program => program.Name).ToList();
        int IndexOf(string name) => names.FindIndex(known => known.Equals(name, StringComparison.OrdinalIgnoreCase));

        if (config.Programs.Count > 0)
        {
            foreach (var unknown in config.Programs.Where(name => IndexOf(name.Text) < 0))
            {
                diagnostics.UnknownProgram(unknown, names);
            }

            return [.. config.Programs.Select(name => new ScheduledProgram(IndexOf(name.Text), 1))];
        }

        if (layout.Tasks.Count > 0)
        {
            var cycle = (long)config.Cycle.TotalNanoseconds;
            foreach (var task in layout.Tasks.Where(task => task.IntervalNanoseconds % cycle != 0))
            {
                diagnostics.TaskOffTheCycle(locate(task.Place), task, config.Cycle);
            }

            return
            [
                .. from task in layout.Tasks
                   orderby task.Priority
                   from name in task.Programs
                   select new ScheduledProgram(IndexOf(name), Math.Max(1, task.IntervalNanoseconds / cycle)),
            ];
        }

        var chosen = names.Count == 1 ? 0 : IndexOf("Main");
        if (names.Count == 0)
        {
            diagnostics.NoProgram(locate(null));
        }
        else if (chosen < 0)
        {
            diagnostics.ProgramNotChosen(locate(layout.Programs[1].Place), names);
        }

        return chosen < 0 ? [] : [new(chosen, 1)];
    }
}
