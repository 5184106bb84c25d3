using Takt.Compiler.Layout;
using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// Uses what is already known instead of loading, computing or checking it again. So the inputs of an inlined block
/// stay in registers, an element is found once for all its members, and a pointer becomes the variable it leads to.
/// </summary>
internal sealed class StoreForwarding(Routine routine, MemoryUse memory) : Rewriter
{
    private const int MostNestedTrials = 2;
    private const int MostPartsOfFact = 24;
    private const int FarthestPointer = 1 << 29;

    private readonly CopyPropagation _copies = new(routine);
    private readonly HashSet<Value?> _bases = [.. routine.Body.Addresses().Select(address => address.Base)];
    private readonly HashSet<Value> _unusedCopies = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Exit, Facts?> _atExits = [];

    // Null where the code cannot be reached.
    private Facts? _here = Facts.None;
    private List<Fact> _assumed = [];
    private int _trials;

    public static void Run(Routine routine, MemoryUse memory)
    {
        var forwarding = new StoreForwarding(routine, memory);
        routine.Body = forwarding.WithoutUnusedCopies(forwarding.Rewrite(routine.Body));
    }

    protected override void Rewrite(Statement statement, List<Statement> output)
    {
        if (_here is not { } before)
        {
            return;
        }

        switch (statement)
        {
            case Assign assign:
                RewriteAssign(assign.Target, Rewrite(assign.Value), output);
                break;
            case Store store:
                RewriteStore(new Store(store.Cell, Rewrite(store.Address), Rewrite(store.Value)), output);
                break;
            case Check check:
                RewriteCheck(check, output);
                break;
            case If branch:
                var condition = Rewrite(branch.Condition);
                if (condition is Constant known)
                {
                    RewriteInto(known.Bits != 0 ? branch.Then : branch.Else, output);
                    break;
                }

                output.Add(WithAlternatives(branch with { Condition = condition }, before));
                break;
            case Switch choice:
                output.Add(WithAlternatives(choice with { Selector = Rewrite(choice.Selector) }, before));
                break;
            case Block block:
                output.Add(block with { Body = Rewrite(block.Body) });
                _here = Facts.Join(_here, Take(block.Exit));
                break;
            case Loop loop:
                output.Add(loop with { Body = RewritePasses(_copies.Rewrite(loop.Body), before) });
                _here = Take(loop.Exit);
                break;
            case Leave leave:
                output.Add(leave);
                _atExits[leave.Exit] = Facts.Join(Take(leave.Exit), before);
                _here = null;
                break;
            case Guard guard:
                output.Add(guard with { Body = Rewrite(guard.Body) });
                break;
            case SourceMark:
                output.Add(statement);
                break;
            default:
                base.Rewrite(statement, output);
                ForgetWhatChanges(output[^1]);
                break;
        }
    }

    protected override Value Rewrite(Value value)
    {
        value = base.Rewrite(value);
        var known = value switch
        {
            Local local => _copies.ValueOf(local) ?? _here!.Find(FactSource.Write, local),
            Load load => _here!.Find(FactSource.Write, load) ?? _assumed.Find(fact => fact.Expression == load)?.Value,
            _ => null,
        };
        known?.ForEachValue(part => _unusedCopies.Remove(part));
        return known ?? value;
    }

    protected override Address Rewrite(Address address) => address.Base is null
        ? base.Rewrite(address)
        : CopyPropagation.Rebased(address, Rewrite(address.Base), RewriteOptional(address.Index));

    // The host and faults write the header, unseen by the passes.
    private static bool IsWorthAFact(Value expression)
    {
        var parts = 0;
        var readsHeader = false;
        expression.ForEachValue(part =>
        {
            parts++;
            readsHeader |= part is Load { Address: { Base: null, Offset: < MemoryHeader.Size } };
        });
        return parts <= MostPartsOfFact && !readsHeader;
    }

    private static bool ReadsMemory(Value value)
    {
        var found = false;
        value.ForEachValue(part => found |= part is Load);
        return found;
    }

    private Facts? Take(Exit exit) => _atExits.Remove(exit, out var facts) ? facts : null;

    private void Note(FactSource source, Value expression, Value value)
    {
        if (IsWorthAFact(expression))
        {
            _here = _here!.With(new Fact(source, expression, value));
        }
    }

    private void ForgetWhatChanges(Statement statement)
    {
        var target = statement.Target();
        var writes = statement is Assign ? [] : WritesOf([statement]);
        _here = _here!.Without(fact => (target is not null && fact.Uses(target)) || fact.IsChangedBy(writes));
    }

    private List<Region> WritesOf(Body body) =>
    [
        .. body.Descendants().Where(statement => statement is not (Assign or If or Check or SourceMark))
            .SelectMany(memory.Of).Where(access => access.IsWrite).Select(access => access.Region),
    ];

    private void RewriteAssign(Local target, Value value, List<Statement> output)
    {
        // Only temporaries are shared: the step of a counter must keep the form by which loops are recognised.
        var isTemporary = _copies.IsAssignedOnce(target);
        if (isTemporary && _here!.Find(FactSource.Temporary, value) is { } earlier
            && CopyPropagation.MayReplace(target, earlier))
        {
            value = earlier;
        }
        else if (isTemporary && _bases.Contains(target) && !CopyPropagation.IsFree(value))
        {
            value = AsElement(value, output) ?? value;
        }

        output.Add(new Assign(target, value));
        ForgetWhatChanges(output[^1]);
        if (_copies.TryNote(target, value) || value.Locals().Contains(target))
        {
            return;
        }

        if (CopyPropagation.MayReplace(target, value))
        {
            Note(FactSource.Write, target, value);
        }
        else if (isTemporary)
        {
            Note(FactSource.Temporary, value, target);
        }
    }

    /// <summary>A pointer that checked indices keep within an array, as that array's start and a distance.</summary>
    private Value? AsElement(Value pointer, List<Statement> output)
    {
        var terms = Address.TermsOf(pointer);
        var array = terms.FindAll(term => term is Constant or Distance or Local { Extent: > 0 });
        var rest = terms.Where(term => !array.Contains(term)).Aggregate((Value)Build.Int(0), Build.Add);
        var start = array.Aggregate((Value)Build.Int(0), Build.Add);
        if (array.Count == 0 || ReadsMemory(rest) || Address.Behind(start) is null
            || _here!.RangeOf(rest) is not { Low: > -FarthestPointer, High: < FarthestPointer } range)
        {
            return null;
        }

        var (bytes, reach) = (Build.Binary(BinaryOp.Subtract, rest, range.Low), (int)(range.High - range.Low));
        if (!Distance.IsScaledByProcessor(rest))
        {
            var element = new Local(Kind.Int32, "element") { Range = new Bounds(0, reach) };
            RewriteAssign(element, bytes, output);
            bytes = Rewrite(element);
        }

        return Build.Add(Build.Binary(BinaryOp.Add, start, range.Low), Build.Distance(bytes, reach));
    }

    private void RewriteStore(Store store, List<Statement> output)
    {
        var value = store.Value;
        if (!CopyPropagation.IsFree(value))
        {
            var copy = new Local(value.Kind, "stored");
            _unusedCopies.Add(copy);
            output.Add(new Assign(copy, value));
            value = copy;
        }

        output.Add(store with { Value = value });
        ForgetWhatChanges(output[^1]);
        var isNarrowAlready = Build.Narrow(store.Value, store.Cell) == store.Value;
        var loaded = isNarrowAlready ? value : Build.Narrow(value, store.Cell);
        Note(FactSource.Write, new Load(store.Cell, store.Address), loaded);
    }

    private void RewriteCheck(Check check, List<Statement> output)
    {
        var fails = Rewrite(check.Fails);
        if (fails is Constant { Bits: 0 } || _here!.Find(FactSource.Check, fails) is not null)
        {
            return;
        }

        output.Add(new Check(fails, check.Site, RewriteOptional(check.Culprit)));
        if (fails is Constant)
        {
            _here = null;
            return;
        }

        Note(FactSource.Check, fails, Build.False);
    }

    private Statement WithAlternatives(Statement choice, Facts before)
    {
        Facts? after = null;
        choice = choice.WithBodies(body =>
        {
            _here = before;
            var rewritten = Rewrite(body);
            after = Facts.Join(after, _here);
            return rewritten;
        });
        _here = after;
        return choice;
    }

    private Body RewritePasses(Body body, Facts ahead)
    {
        var assigned = body.Descendants().Select(Walk.Target).OfType<Local>().ToHashSet();
        var writes = WritesOf(body);
        ahead = ahead.Without(fact => fact.UsesAny(assigned));
        var head = ahead.Without(fact => fact.IsChangedBy(writes));

        // A store through a pointer might change that very pointer. So the loop is rewritten as if the pointers and
        // constants stored ahead of it held throughout, and kept if it then writes none of them.
        var direct = writes.FindAll(write => write.Base is null or Local { Extent: > 0 });
        var hoped = ahead.All.Except(head.All)
            .Where(fact => fact.Source == FactSource.Write && Address.Behind(fact.Value) is not null)
            .Where(fact => !fact.IsChangedBy(direct))
            .ToList();
        if (hoped.Count > 0 && _trials < MostNestedTrials)
        {
            var resolved = RewriteAssuming(hoped, head, body);
            var resolvedWrites = WritesOf(resolved);
            if (!hoped.Exists(fact => fact.IsChangedBy(resolvedWrites)))
            {
                return resolved;
            }

            foreach (var local in assigned)
            {
                _copies.Forget(local);
            }
        }

        _here = head;
        return Rewrite(body);
    }

    // What a trial that fails leaves at the exits is harmless: it is joined with what the next rewriting leaves there.
    private Body RewriteAssuming(List<Fact> hoped, Facts head, Body body)
    {
        var assumed = _assumed;
        _assumed = [.. assumed, .. hoped];
        _here = hoped.Aggregate(head, (facts, fact) => facts.With(fact));
        _trials++;
        body = Rewrite(body);
        _trials--;
        _assumed = assumed;
        return body;
    }

    private Body WithoutUnusedCopies(Body body)
    {
        var output = new List<Statement>(body.Count);
        foreach (var statement in body)
        {
            if (statement is Store store && _unusedCopies.Contains(store.Value))
            {
                output[^1] = store with { Value = ((Assign)output[^1]).Value };
            }
            else
            {
                output.Add(statement.WithBodies(WithoutUnusedCopies));
            }
        }

        return output;
    }
}
