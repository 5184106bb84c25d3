using System.Text;
using Takt.Compiler.Tests.Execution;

namespace Takt.Compiler.Tests.Properties;

public sealed class StringTests
{
    public static MatrixTheoryData<int, bool> Programs => new(Seeds.Take(12), [true, false]);

    [Theory]
    [MemberData(nameof(Programs))]
    public void Random_string_statements_leave_every_byte_as_the_model_does(int seed, bool optimize)
    {
        var model = new RandomStrings(seed);
        var encoding = model.Width == 1 ? Encoding.Latin1 : Encoding.Unicode;
        using var plc = new Plc(model.Source, optimize);
        for (var scan = 0; scan < 4; scan++)
        {
            plc.Scan();
            model.Scan();

            Assert.Null(plc.Fault);
            Assert.Equal($"{model.Digest}", plc["digest"]);
            foreach (var (name, units) in model.Variables)
            {
                Assert.Equal(new string(units), encoding.GetString(plc.BytesOf(name)));
            }
        }

        Assert.True(plc.StayedInside);
    }

    [Fact]
    public void A_string_without_a_terminator_ends_at_its_capacity_wherever_it_lies()
    {
        using var plc = new Plc("""
            PROGRAM Main
            VAR bytes : ARRAY[0..199] OF BYTE := [200(97)]; p : POINTER TO STRING(70); END_VAR
            VAR i, lengths, finds : DINT; END_VAR
              FOR i := 0 TO 63 DO
                p := ADR(bytes[i]);
                bytes[i + 70] := 98;
                lengths := lengths + LEN(p^);
                finds := finds + FIND(p^, 'b') + FIND(p^, 'ab');
                bytes[i + 70] := 97;
              END_FOR;
            END_PROGRAM
            """).Scan();

        Assert.Equal($"{64 * 70}", plc["Main.lengths"]);
        Assert.Equal("0", plc["Main.finds"]);
    }
}
