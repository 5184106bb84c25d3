using System.Diagnostics;
using Takt.Blocks.Planning;
using Takt.Tests;

namespace Takt.Benchmarks;

/// <summary>The 1,000 reference moves, most of them from a moving start.</summary>
internal sealed class PlannerBenchmark : IBenchmark
{
    private const int Rounds = 301;

    public string Name => "planner";

    public void Run(Report report)
    {
        var moves = File.ReadLines(Repository.PathOf("tests/Blocks/Planning/time-optimal.csv"))
            .Skip(2).Select(line => Array.ConvertAll(line.Split(','), double.Parse)).ToArray();
        var plans = new Trajectory[moves.Length];

        void Plan(int index, double decelerationShare, double endVelocityShare)
        {
            var move = moves[index];
            var limits = new MotionLimits(move[3], move[4], decelerationShare * move[4], move[5]);
            plans[index] = Planner.ToPosition(new(0, move[1], move[2]), move[0], limits, endVelocityShare * move[3]);
        }

        double Nanoseconds(Action<int> work) => Report.Median(Enumerable.Range(0, Rounds).Select(_ =>
        {
            var start = Stopwatch.GetTimestamp();
            for (var i = 0; i < moves.Length; i++)
            {
                work(i);
            }

            return Stopwatch.GetElapsedTime(start).TotalNanoseconds / moves.Length;
        }));

        var states = new MotionState[moves.Length];
        report.AtMost("a plan to rest", Nanoseconds(i => Plan(i, 1, 0)), 500, "ns");
        report.AtMost("with unequal limits and an end velocity", Nanoseconds(i => Plan(i, 0.5, 0.3)), 500, "ns");
        report.Figure("a point of a plan", Nanoseconds(i => states[i] = plans[i].At(plans[i].Duration / 2)), "ns");
    }
}
