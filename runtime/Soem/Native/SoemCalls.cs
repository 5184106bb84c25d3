using System.Runtime.InteropServices;

namespace Takt.Soem.Native;

/// <summary>
/// The functions of SOEM that Takt calls. A context begins with its port, so one pointer serves as both.
/// </summary>
internal static unsafe partial class SoemCalls
{
    public const string Library = "soem";

    [LibraryImport(Library, EntryPoint = "ecx_init", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Open(byte* context, string interfaceName);

    [LibraryImport(Library, EntryPoint = "ecx_close")]
    public static partial void Close(byte* context);

    [LibraryImport(Library, EntryPoint = "ecx_config_init")]
    public static partial int Enumerate(byte* context);

    [LibraryImport(Library, EntryPoint = "ecx_configdc")]
    public static partial byte MeasureDelays(byte* context);

    [LibraryImport(Library, EntryPoint = "ecx_readeeprom")]
    public static partial uint ReadSii(byte* context, ushort slave, ushort word, int microseconds);

    [LibraryImport(Library, EntryPoint = "ecx_eeprom2pdi")]
    public static partial int ReleaseSii(byte* context, ushort slave);

    [LibraryImport(Library, EntryPoint = "ecx_setupdatagram")]
    public static partial int BeginFrame(
        byte* port, byte* frame, byte command, byte index, ushort device, ushort register, ushort length, byte* data);

    [LibraryImport(Library, EntryPoint = "ecx_adddatagram")]
    public static partial ushort AddDatagram(
        byte* port, byte* frame, byte command, byte index, byte more,
        ushort device, ushort register, ushort length, byte* data);

    [LibraryImport(Library, EntryPoint = "ecx_outframe_red")]
    public static partial int Send(byte* port, byte index);

    [LibraryImport(Library, EntryPoint = "ecx_waitinframe")]
    public static partial int Receive(byte* port, byte index, int microseconds);

    [LibraryImport(Library, EntryPoint = "ecx_inframe")]
    public static partial int TryReceive(byte* port, byte index, int stack);

    [LibraryImport(Library, EntryPoint = "ecx_setbufstat")]
    public static partial void SetBufferState(byte* port, byte index, int state);

    // The rest serve only to probe the layout.
    [LibraryImport(Library, EntryPoint = "ecx_initmbxpool")]
    public static partial int InitializeMailboxPool(byte* context);

    [LibraryImport(Library, EntryPoint = "ecx_getmbx")]
    public static partial byte* TakeMailbox(byte* context);

    [LibraryImport(Library, EntryPoint = "ecx_init_context")]
    public static partial void ClearSlaves(byte* context);

    [LibraryImport(Library, EntryPoint = "ecx_slavembxcyclic")]
    public static partial int UseMailboxQueue(byte* context, ushort slave);

    [LibraryImport(Library, EntryPoint = "ecx_mbxsend")]
    public static partial int QueueMailbox(byte* context, ushort slave, byte* mailbox, int microseconds);
}
