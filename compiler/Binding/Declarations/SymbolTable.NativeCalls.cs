using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

// Which of the host's globals are given to native blocks.
internal sealed partial class SymbolTable
{
    public List<HostGlobalUse> NativeCalls { get; } = [];

    /// <param name="inputs">The call's assignments to the block's inputs and in-outs.</param>
    public void NoteNativeCall(SourceSpan span, TypeDefinition block, IEnumerable<BoundStatement> inputs)
    {
        if (!IsNative(block))
        {
            return;
        }

        foreach (var input in inputs)
        {
            if (input is BoundAssignment { Target: BoundMember pin, Value: BoundAddress { Place: BoundVariable given } }
                && given.Variable.Name is var name
                && _options.HostGlobals.Any(global => global.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                && Globals.Values.GetValueOrDefault(name) is VariableDefinition declared
                && VariableOf(declared) == given.Variable)
            {
                NativeCalls.Add(new(span, block.Name.Text, pin.Member.Name, name));
            }
        }
    }
}
