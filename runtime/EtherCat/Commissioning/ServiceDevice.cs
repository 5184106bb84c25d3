using Takt.Config;
using Takt.EtherCat.Devices;
using Takt.EtherCat.Messages;
using Takt.MasterPort;

namespace Takt.EtherCat.Commissioning;

/// <summary>One device of a <see cref="ServiceBus"/>. Its first transfer takes it to PRE-OP.</summary>
public sealed class ServiceDevice
{
    public const int LongestValue = 1024;

    private const string Silent = "the device does not answer. Check its power and the cables that lead to it";

    // An error flag from before a request stays up until the device has seen the acknowledgement.
    private static readonly TimeSpan Acknowledging = TimeSpan.FromMilliseconds(50);

    // Some drives confirm the command to save before they have carried it out.
    internal static readonly TimeSpan Saving = TimeSpan.FromSeconds(1);

    private readonly ServiceBus _bus;
    private readonly DeviceRequest _request;
    private DriveProfile? _adopted;

    internal ServiceDevice(ServiceBus bus, int position, DeviceIdentity identity)
    {
        (_bus, _request, Identity) = (bus, new(position, LongestValue), identity);
        var models = DriveCatalog.All
            .Where(model => model.Vendor == identity.Vendor && model.Product == identity.Product);
        Models = [.. models.OrderBy(model => model.Current?.MaxMilliamps)];
    }

    /// <summary>From 0; users count from 1.</summary>
    public int Position => _request.Position;

    public DeviceIdentity Identity { get; }

    /// <summary>The built-in models that have its identity, the weakest first.</summary>
    public IReadOnlyList<DriveProfile> Models { get; }

    /// <summary>Its entry in the project, once the bus is matched with one.</summary>
    public DeviceConfig? Config { get; internal set; }

    public DriveProfile? Profile => _adopted ?? Config?.Profile ?? (Models.Count > 0 ? Models[0] : null);

    public EtherCatState State { get; private set; } = EtherCatState.Init;

    /// <summary>Why the device refused the last transfer.</summary>
    public uint AbortCode => _request.AbortCode;

    public string Label => Config is null
        ? $"device {Position + 1} ({Wording.Quote(Identity.Name)})"
        : $"{Config.Name} ({Config.Profile.Model}, device {Position + 1} on the bus)";

    /// <summary>
    /// An ESI file does not say which objects are commands, how to save, or where the alias comes from. So a built-in
    /// model that has this identity takes the place of a project's description that lacks them.
    /// </summary>
    public void AdoptBuiltInModel() => _adopted = Profile?.Backup is null && Models.Count > 0 ? Models[0] : _adopted;

    /// <exception cref="BusException">The device refuses, or does not answer.</exception>
    public void EnterPreOperational()
    {
        const string Action = "going to PRE-OP";
        if (State == EtherCatState.PreOperational)
        {
            return;
        }

        _request.State = EtherCatState.PreOperational;
        Perform(RequestKind.RequestState, Action);
        for (var start = _bus.Now; ; _bus.Wait(TimeSpan.FromMilliseconds(1)))
        {
            Perform(RequestKind.ReadState, Action);
            State = _request.State;
            if (State == EtherCatState.PreOperational && !_request.HasStateError)
            {
                return;
            }

            if (_request.HasStateError && _bus.Now - start > Acknowledging)
            {
                var (meaning, remedy) = AlStatusCodes.Explain(_request.AlStatusCode);
                throw Failure(Action, $"AL status 0x{_request.AlStatusCode:X4}, {meaning}. {remedy}");
            }

            if (_bus.Now - start > (Profile?.Timeouts ?? new()).ToPreOperational)
            {
                throw Failure(Action, $"it was still in {State.Name()} at the time-out. Check its error LED");
            }
        }
    }

    /// <exception cref="BusException">The device refuses, or does not answer.</exception>
    public byte[] Read(ObjectId id) => TryRead(id) ?? throw Refusal($"reading {id}");

    /// <summary>Null if the device refuses.</summary>
    public byte[]? TryRead(ObjectId id) =>
        Transfer(RequestKind.ReadSdo, id, [], $"reading {id}") ? _request.Data[.._request.Length] : null;

    /// <summary>The value as unsigned; null if the device refuses.</summary>
    public long? TryReadNumber(ObjectId id) => TryRead(id) is { } bytes ? LittleEndian.ReadUnsigned(bytes) : null;

    /// <summary>Asks whether it has the firmware of its profile's variant.</summary>
    public bool IsVariant() => Profile?.Variant is { } variant && TryRead(variant.Sign) is not null;

    /// <summary>Whether it follows CiA 402. On other devices, the objects from 0x6000 mean something else.</summary>
    public bool IsDrive()
    {
        // The low word of the device type is the number of its profile.
        return Profile?.IsDrive ?? ((TryReadNumber(new(0x1000)) & ushort.MaxValue) is 402 or null
            || TryRead(DriveObjects.ModeDisplay) is not null);
    }

    /// <summary>Tries each encoding of one value in turn, for as long as the device objects to the length.</summary>
    /// <exception cref="BusException">The device refuses, or does not answer.</exception>
    public void Write(ObjectId id, params IEnumerable<byte[]> encodings)
    {
        if (!TryWrite(id, encodings))
        {
            throw Refusal($"writing {id}");
        }
    }

    public void Write(SdoValue setting) => Write(setting.Id, Encodings(setting));

    /// <summary>False if the device refuses.</summary>
    public bool TryWrite(SdoValue setting) => TryWrite(setting.Id, Encodings(setting));

    /// <summary>Gives the command to save, and the drive its time for that.</summary>
    /// <exception cref="BusException">The device refuses, or does not answer.</exception>
    public void Save(SdoValue command)
    {
        Write(command);
        _bus.Wait(Saving);
    }

    /// <summary>Whether the setting counts only once it is saved and the power has been cycled.</summary>
    public bool CountsAfterPowerCycle(ObjectId id) =>
        Profile?.Find(id) is { NeedsPowerCycle: true }
        || (Profile?.StepsPerRev is { NeedsPowerCycle: true } scale && scale.Target.Id == id)
        || (Profile?.Variant?.NeedsPowerCycle(id) == true && IsVariant());

    /// <summary>The range by the profile. Of models that the bus cannot tell apart, the strongest sets it.</summary>
    public (long Min, long Max) RangeOf(ObjectInfo info) =>
        (Config?.Profile ?? Models[^1]).Current is { } current && current.Target.Id == info.Id
            ? (info.Min, Math.Min(info.Max, current.MaxMilliamps / current.UnitMilliamps))
            : (info.Min, info.Max);

    /// <exception cref="BusException">The device does not answer, or its answer is malformed.</exception>
    internal RequestOutcome Perform(DeviceRequest request, string action)
    {
        var outcome = _bus.Perform(request);

        // A device drops a message whose counter is that of the one before, even if another process sent that.
        outcome = outcome == RequestOutcome.NoAnswer ? _bus.Perform(request) : outcome;
        return outcome == RequestOutcome.NoAnswer
            ? throw Failure(action, request.HasMalformedReply ? StepFailure.MalformedReply : Silent)
            : outcome;
    }

    /// <exception cref="BusException">The device has no CoE mailbox, or does not go to PRE-OP.</exception>
    internal void OpenMailbox(string action)
    {
        if (!Identity.HasCoe)
        {
            throw Failure(action, "the device has no CoE mailbox, and so no objects. `takt scan` lists the bus");
        }

        EnterPreOperational();
    }

    internal void Leave()
    {
        if (State > EtherCatState.Init)
        {
            (_request.Kind, _request.State) = (RequestKind.RequestState, EtherCatState.Init);
            State = _bus.Perform(_request) == RequestOutcome.Done ? EtherCatState.Init : EtherCatState.None;
        }
    }

    internal BusException Failure(string action, string cause) => new($"{Label}: {action} failed: {cause}.");

    internal BusException Refusal(string action, uint abortCode)
    {
        var (meaning, remedy) = SdoAborts.Explain(abortCode);
        return Failure(action, $"SDO abort 0x{abortCode:X8}, {meaning}. {remedy}");
    }

    private static IEnumerable<byte[]> Encodings(SdoValue setting) =>
        new[] { setting.Bytes, setting.AlternativeBytes }.OfType<int>()
            .Select(bytes => SdoType.Encode(setting.Value, bytes));

    internal bool TryWrite(ObjectId id, IEnumerable<byte[]> encodings)
    {
        foreach (var value in encodings)
        {
            var isTaken = Transfer(RequestKind.WriteSdo, id, value, $"writing {id}");
            if (isTaken || !SdoAborts.IsWrongLength(_request.AbortCode))
            {
                return isTaken;
            }
        }

        return false;
    }

    private bool Transfer(RequestKind kind, ObjectId id, byte[] value, string action)
    {
        OpenMailbox(action);
        value.CopyTo(_request.Data, 0);
        (_request.Address, _request.Length) = (id.ToAddress(), value.Length);
        return Perform(kind, action) == RequestOutcome.Done;
    }

    private RequestOutcome Perform(RequestKind kind, string action)
    {
        _request.Kind = kind;
        return Perform(_request, action);
    }

    private BusException Refusal(string action) => Refusal(action, AbortCode);
}
