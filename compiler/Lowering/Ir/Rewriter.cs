namespace Takt.Compiler.Lowering.Ir;

/// <summary>
/// Rebuilds a body in the order in which it is written, folding as it goes. Passes override what they change.
/// </summary>
internal abstract class Rewriter
{
    public Body Rewrite(Body body)
    {
        var output = new List<Statement>(body.Count);
        RewriteInto(body, output);
        return output;
    }

    protected void RewriteInto(Body body, List<Statement> output)
    {
        foreach (var statement in body)
        {
            // What a failed check guards must go: its address may lie anywhere, and passes may move it.
            if (output is [.., Leave or Check { Fails: Constant }])
            {
                break;
            }

            Rewrite(statement, output);
        }
    }

    protected virtual void Rewrite(Statement statement, List<Statement> output)
    {
        if (statement is If branch)
        {
            var condition = Rewrite(branch.Condition);
            if (condition is Constant known)
            {
                RewriteInto(known.Bits != 0 ? branch.Then : branch.Else, output);
            }
            else
            {
                output.Add(new If(condition, Rewrite(branch.Then), Rewrite(branch.Else)));
            }
        }
        else if (Rebuild(statement) is var rebuilt and not Check { Fails: Constant { Bits: 0 } })
        {
            output.Add(rebuilt);
        }
    }

    protected virtual Value Rewrite(Value value) => value switch
    {
        Load load => new Load(load.Cell, Rewrite(load.Address)),
        Unary unary => Build.Unary(unary.Kind, unary.Operator, Rewrite(unary.Operand)),
        Binary binary => Build.Binary(binary.Operator, Rewrite(binary.Left), Rewrite(binary.Right)),
        Select select => Build.Select(Rewrite(select.Condition), Rewrite(select.WhenTrue), Rewrite(select.WhenFalse)),
        Distance distance => Build.Distance(Rewrite(distance.Bytes), distance.Reach),
        Lookup lookup => lookup with { Index = Rewrite(lookup.Index) },
        PureCall call => call with { First = Rewrite(call.First), Second = RewriteOptional(call.Second) },
        TextArgument text => text with { Address = Rewrite(text.Address) },
        _ => value,
    };

    protected virtual Address Rewrite(Address address) => address is { Base: null, Index: null }
        ? address
        : Address.Folded(RewriteOptional(address.Base), address.Offset, RewriteOptional(address.Index));

    protected virtual Local RewriteTarget(Local target) => target;

    protected virtual Exit Rewrite(Exit exit) => exit;

    protected Value? RewriteOptional(Value? value) => value is null ? null : Rewrite(value);

    private Statement Rebuild(Statement statement) => statement switch
    {
        Assign assign => assign with { Value = Rewrite(assign.Value), Target = RewriteTarget(assign.Target) },
        Store store => new Store(store.Cell, Rewrite(store.Address), Rewrite(store.Value)),
        Copy copy =>
            new Copy(Rewrite(copy.Target), Rewrite(copy.Source), copy.Size) { Count = RewriteOptional(copy.Count) },
        Clear clear => clear with { Target = Rewrite(clear.Target) },
        StoreData data => data with { Target = Rewrite(data.Target) },
        Check check => new Check(Rewrite(check.Fails), check.Site, RewriteOptional(check.Culprit)),
        Guard guard => new Guard(Rewrite(guard.Body), Rewrite(guard.OnFault)),
        Switch choice => new Switch(
            Rewrite(choice.Selector),
            [.. choice.Sections.Select(section => section with { Body = Rewrite(section.Body) })],
            Rewrite(choice.Default)),
        Block block => new Block(Rewrite(block.Exit), Rewrite(block.Body)),
        Loop loop => loop with { Exit = Rewrite(loop.Exit), Body = Rewrite(loop.Body) },
        Leave leave => new Leave(Rewrite(leave.Exit)),
        Call call => new Call(call.Routine, [.. call.Arguments.Select(Rewrite)], RewriteResult(call.Result)),
        SupportCall call =>
            new SupportCall(call.Method, [.. call.Arguments.Select(Rewrite)], RewriteResult(call.Result)),
        NativeCall call => call with { Instance = Rewrite(call.Instance) },
        _ => statement,
    };

    private Local? RewriteResult(Local? result) => result is null ? null : RewriteTarget(result);
}
