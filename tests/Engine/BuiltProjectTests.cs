using System.Text.Json;
using Takt.Compiler;
using Takt.Diagnostics;
using Takt.Engine.Projects;
using Takt.Tests;

namespace Takt.Engine.Tests;

public sealed class BuiltProjectTests
{
    [Fact]
    public void AnImageNeedsTheNativeBlocksThatItNamesAndNoOthers()
    {
        DiagnosticBag diagnostics = [];
        var project = Project.Load(ProjectFiles.Find([Repository.Demo], null, diagnostics), diagnostics)!;
        var image = BuiltProject.From(project).Image;
        LibraryFile[] Library(string changed) =>
        [
            .. image.Natives.Select(native =>
                new LibraryFile(native.Path, [], true, () => native.Path == changed ? "other" : native.Text)),
        ];

        var refusal = Assert.Throws<ProgramImageException>(
            () => ProgramImage.FromBytes(image.ToBytes(), Library("MC_Power.st")));
        var read = ProgramImage.FromBytes(image.ToBytes(), Library(""));

        Assert.Contains("another version of MC_Power", refusal.Message);
        Assert.True(image.Natives.Count < Blocks.BlockLibrary.NativeBlocks.Count);
        Assert.Equal(JsonSerializer.Serialize(image.Layout), JsonSerializer.Serialize(read.Layout));
        Assert.Equal(image.Symbols, read.Symbols);
    }
}
