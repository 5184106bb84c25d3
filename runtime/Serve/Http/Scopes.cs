using System.Diagnostics;
using Microsoft.AspNetCore.Http;
using Takt.Monitoring;

namespace Takt.Serve.Http;

/// <summary>Keeps the recent samples of each set of signals asked for, so that a slow client misses none.</summary>
internal sealed class Scopes : IDisposable
{
    private const int MostSignals = 8, MostScopes = 32, MostSamples = 20_000;

    private static readonly TimeSpan Unwanted = TimeSpan.FromSeconds(5);

    private readonly Connection _connection;
    private readonly Dictionary<string, Scope> _open = [];
    private readonly Timer _timer;

    public Scopes(Connection connection) =>
        (_connection, _timer) = (connection, new(_ => Collect(), null, dueTime: 200, period: 200));

    public ScopeSamples Samples(string[] names, long after)
    {
        if (names.Length is 0 or > MostSignals)
        {
            throw new Refusal(StatusCodes.Status400BadRequest, $"A scope takes 1 to {MostSignals} names.");
        }

        var link = _connection.Link;
        var key = string.Join('\n', names.Prepend(link.Info.RunId));
        lock (_open)
        {
            if (!_open.TryGetValue(key, out var scope))
            {
                _open[key] = scope = _open.Count < MostScopes
                    ? new(link.OpenScope([.. names.Select(name => LiteralParser.Find(link.Info.Variables, name))]))
                    : throw new Refusal(StatusCodes.Status429TooManyRequests, "Too many scopes are open.");
            }

            scope.AskedAt = Stopwatch.GetTimestamp();
            scope.Collect();
            var rows = scope.Rows.Where(row => row.Nanoseconds > after).ToList();
            var expected =
                rows.Count == 0 || after < 0 ? 0 : (rows[^1].Nanoseconds - after) / link.Info.CycleNanoseconds;
            return new(
                [.. rows.Select(row => row.Nanoseconds)],
                [.. names.Select((_, signal) => rows.Select(row => row.Values[signal]).ToArray())],
                Math.Max(0, expected - rows.Count));
        }
    }

    public void Dispose() => _timer.Dispose();

    private void Collect()
    {
        lock (_open)
        {
            foreach (var (key, scope) in _open.ToList())
            {
                if (Stopwatch.GetElapsedTime(scope.AskedAt) > Unwanted || !scope.TryCollect())
                {
                    scope.Reader.Dispose();
                    _open.Remove(key);
                }
            }
        }
    }

    private sealed class Scope(IScopeReader reader)
    {
        public IScopeReader Reader => reader;

        public Queue<(long Nanoseconds, double[] Values)> Rows { get; } = [];

        public long AskedAt { get; set; }

        public void Collect()
        {
            var samples = reader.Take();
            for (var i = 0; i < samples.Nanoseconds.Length; i++)
            {
                Rows.Enqueue((samples.Nanoseconds[i], [.. samples.Values.Select(signal => signal[i])]));
            }

            while (Rows.Count > MostSamples)
            {
                Rows.Dequeue();
            }
        }

        /// <summary>The next client to ask is told what is wrong.</summary>
        public bool TryCollect()
        {
            try
            {
                Collect();
                return true;
            }
            catch (MonitorException)
            {
                return false;
            }
        }
    }
}
