using System.Text;
using Takt.Compiler.Layout;
using Takt.Compiler.Support;

namespace Takt.Compiler.Tests.Execution;

/// <summary>The compiler no longer calls these routines, but assemblies from release 0.1.0 do.</summary>
public sealed unsafe class KeptRoutinesTests
{
    private const int Capacity = 15;

    [Fact]
    public void Numbers_are_written_joined_and_read_back()
    {
        var memory = stackalloc byte[3 * (Capacity + 1)];
        var (whole, fraction, joined) = (At(0), At(1), At(2));

        TextFormatting.FromInteger(whole, -12, TypeKind.Signed, sizeof(int));
        TextFormatting.FromReal(fraction, 0.25, sizeof(float));
        Strings.Delete(fraction, fraction, 1, 1);
        Strings.Concat(joined, whole, fraction);

        Assert.Equal("-12.25", Encoding.ASCII.GetString(joined.Bytes));
        Assert.Equal(4, Strings.Find(joined, fraction));
        Assert.Equal(-12.25, TextParsing.ToReal(joined, sizeof(double)));
        Assert.Equal(-12, TextParsing.ToInteger(joined, TypeKind.Signed, sizeof(int)));

        Text At(int index) => new(memory + (index * (Capacity + 1)), Capacity, 1);
    }
}
