using Takt.Config;
using Takt.EtherCat.Messages;
using Takt.MasterPort;

namespace Takt.EtherCat.Devices;

internal enum RunOutcome
{
    Running,
    Finished,
    Failed,
}

/// <summary>Takes a device through a list of steps, a little in each cycle, without blocking or allocating.</summary>
internal sealed class StepRunner(IMasterPort port, DeviceRequest request, CycleTime time)
{
    private const int MostAttempts = 3;

    // A port ends each request by its own time-outs. This only guards against one that never does.
    private readonly int _requestTimeout = time.Cycles(10_000);
    private Step[] _steps = [];
    private int _index;
    private int _cycles;
    private int _requestCycles;
    private int _attempts;
    private int _answeredCycles;
    private bool _isSubmitted;
    private long _written;

    // Widths are 1, 2 and 4 bytes, so each is a bit of its own.
    private int _triedWidths;

    public Step Current => _steps[_index];

    /// <summary>The state in which the device was last seen.</summary>
    public EtherCatState State { get; set; }

    public ushort AlStatusCode { get; set; }

    /// <summary>Why the current step failed.</summary>
    public StepFailure Failure { get; private set; }

    public void Start(Step[] steps)
    {
        _steps = steps;
        GoTo(0);
    }

    /// <summary>Passes over a step that failed.</summary>
    public void Skip() => GoTo(_index + 1);

    public RunOutcome Advance(bool hasAnswered)
    {
        if (_index == _steps.Length)
        {
            return RunOutcome.Finished;
        }

        _cycles++;
        if (request.Outcome == RequestOutcome.Pending)
        {
            return ++_requestCycles > _requestTimeout ? Fail(FailureKind.NoAnswer) : RunOutcome.Running;
        }

        if (Current.Kind == StepKind.AwaitProcessData)
        {
            return AwaitProcessData(hasAnswered);
        }

        return !_isSubmitted ? Begin(Current) : request.Outcome switch
        {
            RequestOutcome.Done => Accept(Current),
            RequestOutcome.Aborted => HandleAbort(Current),
            _ when ++_attempts < MostAttempts => Submit(request.Kind),
            _ => Fail(request.HasMalformedReply ? FailureKind.MalformedReply : FailureKind.NoAnswer),
        };
    }

    private RunOutcome Begin(Step step)
    {
        (request.Address, request.State, request.Nanoseconds) = (step.Address, step.State, step.Value);
        return step.Kind switch
        {
            StepKind.Attach => Submit(RequestKind.Attach),
            StepKind.DescendTo when State <= step.State => Next(),
            StepKind.EnterState or StepKind.DescendTo => Submit(RequestKind.RequestState),
            StepKind.Write => Write(step.Value, step.Bytes),
            StepKind.Verify or StepKind.Set or StepKind.Ask => Submit(RequestKind.ReadSdo),
            StepKind.ConfigureProcessData => Submit(RequestKind.ConfigureProcessData),
            StepKind.AlignClock => Submit(RequestKind.AlignClock),
            StepKind.StartSync0 => Submit(RequestKind.StartSync0),
            _ => Submit(RequestKind.StopSync0),
        };
    }

    private RunOutcome Accept(Step step)
    {
        switch (request.Kind)
        {
            case RequestKind.Attach:
                (State, AlStatusCode) = (EtherCatState.Init, 0);
                var identity = Step.Identity(request.Vendor, request.Product);
                return identity == step.Value ? Next() : Fail(FailureKind.WrongDevice, identity);
            case RequestKind.RequestState:
                return Submit(RequestKind.ReadState);
            case RequestKind.ReadState:
                return AwaitState(step);
            case RequestKind.ReadSdo:
                return AcceptValue(step, LittleEndian.ReadUnsigned(request.Data.AsSpan(0, request.Length)));
            default:
                return Next();
        }
    }

    private RunOutcome AcceptValue(Step step, long held)
    {
        var wanted = step.AppliedTo(held);
        var fits = SdoValue.Fits(wanted, request.Length);
        var isMatch = request.Length > 0 && held == (fits ? LittleEndian.Truncate(wanted, request.Length) : wanted);
        switch (step.Kind)
        {
            case StepKind.Ask:
                step.Answer?.Invoke(held);
                return Next();
            case StepKind.Set:
                return isMatch ? Next() : Write(wanted, fits ? request.Length : step.Bytes);
            default:
                return isMatch != step.IsInverted ? Next() : Fail(FailureKind.WrongValue, held);
        }
    }

    private RunOutcome AwaitState(Step step)
    {
        (State, AlStatusCode, _attempts) = (request.State, request.HasStateError ? request.AlStatusCode : default, 0);
        var isGoingDown = step.Kind == StepKind.DescendTo || step.State == EtherCatState.Init;
        if (State == step.State && (!request.HasStateError || isGoingDown))
        {
            return Next();
        }

        // An error flag from before the request stays up until the device has seen the acknowledgement.
        if (request.HasStateError && _cycles > time.Cycles(50))
        {
            return Fail(FailureKind.StateRefused, AlStatusCode);
        }

        return _cycles > step.TimeoutCycles ? Fail(FailureKind.StateTimeout) : Submit(RequestKind.ReadState);
    }

    private RunOutcome AwaitProcessData(bool hasAnswered)
    {
        _answeredCycles = hasAnswered ? _answeredCycles + 1 : 0;
        return _answeredCycles >= CycleTime.AnswerCycles ? Next()
            : _cycles > Current.TimeoutCycles ? Fail(FailureKind.NoProcessData)
            : RunOutcome.Running;
    }

    private RunOutcome HandleAbort(Step step)
    {
        if (step.Kind == StepKind.Ask)
        {
            step.Answer?.Invoke(null);
            return Next();
        }

        // An object that cannot be read may still be written, but only whole.
        var wasWrite = request.Kind == RequestKind.WriteSdo;
        if (!wasWrite && step is { Kind: StepKind.Set, Mask: null })
        {
            return Write(step.Value, step.Bytes);
        }

        // Some devices pad every answer to four bytes, so the stated widths are tried after that of the answer.
        var untried = (step.Bytes & _triedWidths) == 0 ? step.Bytes : step.AlternativeBytes & ~_triedWidths;
        if (wasWrite && untried != 0 && SdoAborts.IsWrongLength(request.AbortCode))
        {
            return Write(_written, untried);
        }

        return step.IsOptional ? Next() : Fail(FailureKind.Aborted, request.AbortCode);
    }

    private RunOutcome Write(long value, int bytes)
    {
        _written = value;
        _triedWidths |= bytes;
        _attempts = 0;
        LittleEndian.Write(request.Data.AsSpan(0, bytes), value);
        request.Length = bytes;
        return Submit(RequestKind.WriteSdo);
    }

    private RunOutcome Submit(RequestKind kind)
    {
        (request.Kind, _isSubmitted, _requestCycles) = (kind, true, 0);
        port.Submit(request);
        return RunOutcome.Running;
    }

    private RunOutcome Next()
    {
        Skip();
        return _index == _steps.Length ? RunOutcome.Finished : RunOutcome.Running;
    }

    private void GoTo(int index)
    {
        while (index < _steps.Length && _steps[index].When?.Invoke() == false)
        {
            index++;
        }

        (_index, _cycles, _requestCycles, _attempts, _answeredCycles) = (index, 0, 0, 0, 0);
        (_isSubmitted, _triedWidths) = (false, 0);
    }

    private RunOutcome Fail(FailureKind kind, long found = 0)
    {
        Failure = new(kind, Current, State, found);
        State = kind == FailureKind.NoAnswer ? EtherCatState.None : State;
        return RunOutcome.Failed;
    }
}
