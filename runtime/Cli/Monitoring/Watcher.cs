using System.Diagnostics;
using Microsoft.Win32.SafeHandles;
using Spectre.Console;
using Takt.Cli.Running;
using Takt.Monitoring;

namespace Takt.Cli.Monitoring;

/// <summary>`takt watch`: a live table in a terminal, and a line a second anywhere else.</summary>
internal static class Watcher
{
    private const int BrokenPipe = 32;

    private static readonly TimeSpan TablePeriod = TimeSpan.FromMilliseconds(100), LinePeriod = TimeSpan.FromSeconds(1);

    public static void Run(IControllerLink link, string[] names)
    {
        var variables = names.Select(name => VariableCommands.Find(link, name)).ToList();
        if (variables.Count == 0 && link.Info.Axes.Count == 0)
        {
            throw CommandException.Usage($"{link.Info.Name} has no axes. Name the variables to watch.");
        }

        if (!Console.IsOutputRedirected)
        {
            StatusView.Screen().Live(Text.Empty).Start(live =>
                Repeat(link, TablePeriod, (view, doubt) => live.UpdateTarget(view.Watched(variables, doubt))));
            return;
        }

        try
        {
            // The console hides a broken pipe, so `takt watch | head` would never end.
            using var pipe = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            var output = pipe.CanSeek ? Console.Out : new StreamWriter(pipe) { AutoFlush = true };
            Repeat(link, LinePeriod, (view, doubt) => output.WriteLine(view.WatchedLine(variables, doubt)));
        }
        catch (IOException broken) when (broken.HResult == BrokenPipe)
        {
            // The reader has seen enough.
        }
    }

    private static void Repeat(IControllerLink link, TimeSpan period, Action<StatusView, string?> show)
    {
        using var stopped = new ManualResetEventSlim();
        using var signals = new StopSignals(stopped.Set);
        var patience = TimeSpan.FromSeconds(1 + (2 * link.Info.CycleNanoseconds / 1e9));
        var last = link.ReadFirst();
        var unchanged = Stopwatch.StartNew();
        show(new(link.Info, last), null);
        try
        {
            while (!stopped.Wait(period))
            {
                var snapshot = link.Read();
                if (snapshot.Scan != last.Scan)
                {
                    unchanged.Restart();
                }

                last = snapshot;
                var isStuck = last.State == RunState.Running && unchanged.Elapsed > patience;
                show(new(link.Info, last), isStuck ? $"no new scan for {unchanged.Elapsed.TotalSeconds:0} s" : null);
            }
        }
        catch (MonitorException)
        {
            show(new(link.Info, last), "no longer connected; these are the last values seen");
            throw;
        }
    }
}
