using System.Diagnostics;
using Takt.Blocks.Motion;
using Takt.Compiler.Layout;
using Takt.Diagnostics;
using Takt.Monitoring.Shared;

namespace Takt.Monitoring;

/// <summary>Reads a controller's shared file, and writes to its socket.</summary>
public sealed class ControllerLink : IControllerLink
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private readonly SharedFile _file;
    private readonly RequestSender _sender;
    private readonly SnapshotReader _reader;
    private readonly long _framesAtStart;

    // The link itself counts as one. The memory is unmapped when the last is done.
    private int _users = 1;
    private int _isDisposed;

    private ControllerLink(string statePath)
    {
        _file = SharedFile.Open(statePath);
        Info = InfoFormat.Read(_file.ReadInfo());
        _sender = new(Path.ChangeExtension(statePath, RuntimeFolder.ControlExtension), _file);
        _reader = new(_file, Info);
        _framesAtStart = Volatile.Read(ref _file.Header.Frames);
    }

    public ControllerInfo Info { get; }

    public bool IsAlive => TryEnter() && Leave(_file.HasController);

    public static IReadOnlyList<string> Running() => [.. StateFiles().Select(NameOf).Distinct()];

    /// <param name="name">Null picks the only controller.</param>
    /// <exception cref="MonitorException">There is no such controller, or it may not be read.</exception>
    public static IControllerLink Connect(string? name)
    {
        var all = StateFiles();
        var names = string.Join(", ", all.Select(NameOf));
        var path = (name is null ? all : all.FindAll(file => NameOf(file) == name)) switch
        {
            [var only] => only,
            [var first, ..] when name is not null => first,
            [] => throw new MonitorException(MonitorFailure.NotRunning, all.Count == 0
                ? "No controller is running. Start one with `takt run`; to see the service's, join the group takt."
                : $"No controller is named '{name}'.{Spelling.Suggest(name!, all.Select(NameOf))} Running: {names}."),
            _ => throw new MonitorException(
                MonitorFailure.Refused, $"Several controllers are running: {names}. Pick one with --name."),
        };
        try
        {
            return new ControllerLink(path);
        }
        catch (UnauthorizedAccessException)
        {
            throw new MonitorException(MonitorFailure.Forbidden, $"You may not read {path}. Join the file's group.");
        }
        catch (InvalidDataException)
        {
            throw new MonitorException(MonitorFailure.Refused, "That controller is of another release of Takt.");
        }
        catch (IOException)
        {
            throw Gone();
        }
    }

    public Snapshot Read() => Use(() =>
    {
        // A controller publishes only while someone looks, so what was there before this link may be old.
        for (var waited = Stopwatch.StartNew(); _file.HasController; Thread.Sleep(1))
        {
            var isFresh = Volatile.Read(ref _file.Header.Frames) > _framesAtStart;
            if ((isFresh || _file.Header.State > RunState.Running || waited.Elapsed > Patience)
                && _reader.TryRead() is { } snapshot)
            {
                return snapshot;
            }

            if (waited.Elapsed > 2 * Patience)
            {
                throw new MonitorException(MonitorFailure.TimedOut, "No whole scan could be read. Try again.");
            }
        }

        throw Gone();
    });

    public IReadOnlyList<LoggedEvent> Events(long after) => Use(() => _reader.Events(after));

    public void Write(IReadOnlyList<Assignment> values, string origin)
    {
        var changes = string.Join(", ", values.Select(Describe));
        Ask(RequestSender.Request(RequestKind.Write, $"{origin} writes {changes}."), values);
    }

    public void Force(Assignment value, string origin) => Ask(
        RequestSender.Request(RequestKind.Force, $"{origin} forces {Describe(value)}.", value.Variable.Name), value);

    public void Unforce(VariableLayout? variable, string origin) => Ask(
        RequestSender.Request(RequestKind.Unforce, $"{origin} releases {variable?.Name ?? "every force"}."),
        variable is null ? [] : [new(variable, [])]);

    public void Stop(string origin) =>
        Use(() => _sender.Send(RequestSender.Request(RequestKind.Stop, $"{origin} asks the controller to stop.")));

    public void Steer(int axis, ManualCommand command, double velocity, string origin)
    {
        var description = $"{origin} steers {Info.Axes[axis].Name}: {command}.";
        var request = RequestSender.Request(RequestKind.Steer, description);
        Ask(request with { Axis = axis, Command = (int)command, Velocity = velocity });
    }

    public IScopeReader OpenScope(IReadOnlyList<VariableLayout> signals) =>
        Use(() => new ScopeReader(this, _file, _sender, signals));

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _isDisposed, 1) == 0)
        {
            Leave(true);
        }
    }

    internal static MonitorException Gone() => new(MonitorFailure.NotRunning, "The controller has stopped.");

    /// <summary>
    /// Keeps the memory mapped while <paramref name="work"/> runs, whichever thread disposes of the link.
    /// </summary>
    internal T Use<T>(Func<T> work)
    {
        if (!TryEnter())
        {
            throw Gone();
        }

        try
        {
            return work();
        }
        finally
        {
            Leave(true);
        }
    }

    private static List<string> StateFiles() =>
    [
        .. RuntimeFolder.Searched.Where(Directory.Exists)
            .SelectMany(folder =>
                Directory.GetFiles(folder, $"*{RuntimeFolder.StateExtension}", new EnumerationOptions()))
            .Where(SharedFile.IsInUse)
            .Order(StringComparer.Ordinal),
    ];

    private static string NameOf(string statePath) => Path.GetFileNameWithoutExtension(statePath);

    private static string Describe(Assignment assignment) =>
        $"{assignment.Variable.Name} := {ValueText.Format(assignment.Variable.Type, assignment.Value)}";

    private void Ask(RequestHeader request, params IEnumerable<Assignment> items) => Use(() =>
    {
        _sender.Ask(request, items);
        return true;
    });

    private bool TryEnter()
    {
        for (var users = Volatile.Read(ref _users); users > 0; users = Volatile.Read(ref _users))
        {
            if (Interlocked.CompareExchange(ref _users, users + 1, users) == users)
            {
                return true;
            }
        }

        return false;
    }

    private bool Leave(bool result)
    {
        if (Interlocked.Decrement(ref _users) == 0)
        {
            _sender.Dispose();
            _file.Dispose();
        }

        return result;
    }
}
