using Takt.MasterPort;
using Takt.Soem.Native;

namespace Takt.Soem.Frames;

/// <summary>The process image and the frames that carry it. Only the bus task uses it.</summary>
internal sealed class CyclicExchange
{
    private readonly Station[] _stations;
    private readonly BusClock _clock;
    private readonly long _patience;
    private readonly Transfer[][] _plan;
    private readonly Datagram[][] _datagrams;
    private readonly Frame[] _frames;
    private readonly byte[] _image;
    private readonly Served[] _served;
    private readonly bool[] _mustTakeOutputs;
    private Station? _answeringReference;

    /// <param name="patience">How long a cycle waits for its frames, in ns.</param>
    public CyclicExchange(Link link, Station[] stations, BusClock clock, long patience)
    {
        (_stations, _clock, _patience, _plan) = (stations, clock, patience, FramePlan.For(stations));
        _datagrams = [.. _plan.Select(transfers => new Datagram[transfers.Length])];
        _frames = [.. _plan.Select((_, index) => new Frame(link, (byte)index))];
        _image = new byte[stations[^1].Map.End];
        (_served, _mustTakeOutputs) = (new Served[stations.Length], new bool[stations.Length]);
    }

    [Flags]
    private enum Served : byte
    {
        Nothing = 0,
        Inputs = 1,
        Outputs = 2,
        Both = Inputs | Outputs,
    }

    public Span<byte> Outputs(int position) =>
        _image.AsSpan(_stations[position].Map.Start, _stations[position].Map.OutputBytes);

    public ReadOnlySpan<byte> Inputs(int position) =>
        _image.AsSpan(_stations[position].Map.InputStart, _stations[position].Map.InputBytes);

    public bool HasAnswered(int position) => _served[position] == Served.Both
        || (_served[position] == Served.Inputs && !_mustTakeOutputs[position] && !Inputs(position).IsEmpty);

    /// <summary>Some devices keep their outputs' sync manager shut below OP.</summary>
    public void Expect(int position, EtherCatState state) =>
        _mustTakeOutputs[position] = state == EtherCatState.Operational;

    public FrameResult Run()
    {
        var (start, reference) = (HostTime.Now, _clock.Reference);
        var time = reference is null ? default : AddClock(reference);
        for (var i = 0; i < _frames.Length; i++)
        {
            Send(i);
        }

        var hasArrived = true;
        foreach (var frame in _frames)
        {
            hasArrived = hasArrived && frame.Receive(start + _patience);
        }

        var roundTrip = HostTime.Now - start;
        _answeringReference = hasArrived && reference is not null && _frames[0].IsServed(time) ? reference : null;
        _served.AsSpan().Fill(hasArrived ? Served.Both : Served.Nothing);
        var result = hasArrived ? new FrameResult(true, Collect(), ReferenceTime(time, start)) : default;
        return result with { RoundTrip = roundTrip };
    }

    private Datagram AddClock(Station reference)
    {
        // With the reference gone, the others would be steered to whatever the datagram left the master with.
        if (reference == _answeringReference)
        {
            var (address, bytes) = (reference.Address, reference.ClockBytes);
            _frames[0].Add(Command.ReadAndDistribute, address, Register.SystemTime, bytes, _clock.Estimate);
        }

        return _frames[0].Read(reference.Address, Register.SystemTime, reference.ClockBytes);
    }

    private long ReferenceTime(Datagram datagram, long sentAt)
    {
        if (_answeringReference is null)
        {
            return 0;
        }

        // After a stall of the host, it is not known when the clock was read.
        var time = _clock.Widen(_answeringReference, _frames[0].Value(datagram));
        if (HostTime.Now - sentAt <= _patience)
        {
            _clock.Follow(time, sentAt);
        }

        return time;
    }

    private void Send(int index)
    {
        var (frame, transfers) = (_frames[index], _plan[index]);
        for (var i = 0; i < transfers.Length; i++)
        {
            var (transfer, start) = (transfers[i], transfers[i].Start);
            _datagrams[index][i] = transfer.Command == Command.Read
                ? frame.Read(transfer.Station.Address, Register.AlStatus, transfer.Bytes)
                : frame.Add(
                    transfer.Command, (ushort)start, (ushort)(start >> 16), _image.AsSpan(start, transfer.Bytes));
        }

        frame.Send();
    }

    /// <returns>The working counter that one LRW over all devices would have had.</returns>
    private int Collect()
    {
        for (var index = 0; index < _frames.Length; index++)
        {
            for (var i = 0; i < _plan[index].Length; i++)
            {
                Collect(_frames[index], _plan[index][i], _datagrams[index][i]);
            }
        }

        var workingCounter = 0;
        foreach (var station in _stations)
        {
            var served = _served[station.Position];
            workingCounter += (served & Served.Outputs) != 0 && station.Map.OutputBytes > 0 ? 2 : 0;
            workingCounter += (served & Served.Inputs) != 0 && station.Map.InputBytes > 0 ? 1 : 0;
        }

        return workingCounter;
    }

    private void Collect(Frame frame, in Transfer transfer, Datagram datagram)
    {
        var count = frame.WorkingCounter(datagram);
        var served = transfer.Command switch
        {
            Command.LogicalReadWrite => count <= (int)Served.Both ? (Served)count : Served.Nothing,
            _ when count == 1 => Served.Both,
            Command.LogicalWrite => Served.Inputs,
            Command.LogicalRead => Served.Outputs,
            _ => Served.Nothing,
        };
        _served[transfer.Station.Position] &= served;
        if (transfer.InputBytes > 0 && (served & Served.Inputs) != 0)
        {
            frame.Data(datagram)[transfer.OutputBytes..].CopyTo(_image.AsSpan(transfer.Start + transfer.OutputBytes));
        }
    }
}
