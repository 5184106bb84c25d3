using System.Runtime.CompilerServices;

namespace Takt.Blocks.Library;

/// <summary>A VAR_IN_OUT of type AXIS_REF; <see cref="BlockHost.FindAxis"/> resolves it.</summary>
public readonly record struct AxisPin(uint Offset);

/// <summary>A STRING(255).</summary>
[InlineArray(Capacity + 1)]
public struct String255
{
    public const int Capacity = 255;

    private byte _first;
}
