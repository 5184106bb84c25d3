using System.Reflection.Metadata;
using Takt.Compiler.Layout;

namespace Takt.Compiler.Emit;

/// <summary>Reads what <see cref="Manifest"/> wrote after its version.</summary>
internal sealed class ManifestReader(BlobReader bytes) : LayoutReader(bytes)
{
    public ProgramImage Read(byte[] assembly)
    {
        var layout = new ProgramLayout(
            Number(),
            List(Variable),
            List(() => new ProgramInstance(Text(), Place())),
            List(() => new TaskLayout(Text(), LongNumber(), Number(), List(Text), Place())),
            List(() => new FaultSite((FaultKind)Number(), Place(), Text())));
        return new(assembly, layout)
        {
            Natives = List(() => new NativeDeclaration(Text(), Text())),
            HostGlobals = List(Text),
        };
    }

    private SourcePlace Place() => new(Text(), Number(), Number());
}
