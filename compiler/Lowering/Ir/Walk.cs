namespace Takt.Compiler.Lowering.Ir;

/// <summary>The parts of statements and values.</summary>
internal static class Walk
{
    public static Body[] Bodies(this Statement statement) => statement switch
    {
        If branch => [branch.Then, branch.Else],
        Switch choice => [.. choice.Sections.Select(section => section.Body), choice.Default],
        Block block => [block.Body],
        Loop loop => [loop.Body],
        Guard guard => [guard.Body, guard.OnFault],
        _ => [],
    };

    /// <summary>The statement with each of its bodies changed, in the order of <see cref="Bodies"/>.</summary>
    public static Statement WithBodies(this Statement statement, Func<Body, Body> change) => statement switch
    {
        If branch => new If(branch.Condition, change(branch.Then), change(branch.Else)),
        Switch choice => new Switch(
            choice.Selector,
            [.. choice.Sections.Select(section => section with { Body = change(section.Body) })],
            change(choice.Default)),
        Block block => block with { Body = change(block.Body) },
        Loop loop => loop with { Body = change(loop.Body) },
        Guard guard => new Guard(change(guard.Body), change(guard.OnFault)),
        _ => statement,
    };

    /// <summary>Every statement at any depth, each before those inside it.</summary>
    public static List<Statement> Descendants(this Body body)
    {
        var found = new List<Statement>();
        Collect(body);
        return found;

        void Collect(Body statements)
        {
            foreach (var statement in statements)
            {
                found.Add(statement);
                Array.ForEach(statement.Bodies(), Collect);
            }
        }
    }

    /// <summary>Visits every value that the statement itself evaluates, and the values within those.</summary>
    public static void ForEachValue(this Statement statement, Action<Value> visit)
    {
        IReadOnlyList<Value?> operands = statement switch
        {
            Assign assign => [assign.Value],
            Store store => [store.Address.Base, store.Address.Index, store.Value],
            Copy copy => [copy.Target.Base, copy.Target.Index, copy.Source.Base, copy.Source.Index, copy.Count],
            Clear clear => [clear.Target.Base, clear.Target.Index],
            StoreData data => [data.Target.Base, data.Target.Index],
            Check check => [check.Fails, check.Culprit],
            If branch => [branch.Condition],
            Switch choice => [choice.Selector],
            Call call => [.. call.Arguments],
            SupportCall call => [.. call.Arguments],
            NativeCall call => [call.Instance.Base, call.Instance.Index],
            _ => [],
        };
        foreach (var operand in operands)
        {
            operand?.ForEachValue(visit);
        }
    }

    public static void ForEachValue(this Value value, Action<Value> visit)
    {
        visit(value);
        (Value? First, Value? Second, Value? Third) parts = value switch
        {
            Load load => (load.Address.Base, load.Address.Index, null),
            TextArgument text => (text.Address.Base, text.Address.Index, null),
            Unary unary => (unary.Operand, null, null),
            Binary binary => (binary.Left, binary.Right, null),
            Select select => (select.Condition, select.WhenTrue, select.WhenFalse),
            Distance distance => (distance.Bytes, null, null),
            Lookup lookup => (lookup.Index, null, null),
            PureCall call => (call.First, call.Second, null),
            _ => (null, null, null),
        };
        parts.First?.ForEachValue(visit);
        parts.Second?.ForEachValue(visit);
        parts.Third?.ForEachValue(visit);
    }

    /// <summary>The locals that a value is made of.</summary>
    public static List<Local> Locals(this Value value)
    {
        var found = new List<Local>();
        value.ForEachValue(part =>
        {
            if (part is Local local)
            {
                found.Add(local);
            }
        });
        return found;
    }

    /// <summary>Every address that is accessed, at any depth.</summary>
    public static List<Address> Addresses(this Body body)
    {
        var found = new List<Address>();
        foreach (var statement in body.Descendants())
        {
            found.AddRange(statement switch
            {
                Store store => [store.Address],
                Copy copy => [copy.Target, copy.Source],
                Clear clear => [clear.Target],
                StoreData data => [data.Target],
                NativeCall call => [call.Instance],
                _ => (ReadOnlySpan<Address>)[],
            });
            statement.ForEachValue(Collect);
        }

        return found;

        void Collect(Value value)
        {
            if (((value as Load)?.Address ?? (value as TextArgument)?.Address) is { } address)
            {
                found.Add(address);
            }
        }
    }

    /// <summary>The local that the statement itself assigns.</summary>
    public static Local? Target(this Statement statement) => statement switch
    {
        Assign assign => assign.Target,
        Call call => call.Result,
        SupportCall call => call.Result,
        _ => null,
    };

    public static Exit? OwnExit(this Statement statement) => (statement as Block)?.Exit ?? (statement as Loop)?.Exit;

    /// <summary>Roughly the number of IL instructions that the statements make.</summary>
    public static int Weight(this Body body) => body.Descendants().Sum(OwnWeight);

    public static int OwnWeight(this Statement statement)
    {
        var weight = statement switch
        {
            SourceMark or Block => 0,
            Assign or If or Leave => 1,
            Check or Poll => 12,
            _ => 4,
        };
        statement.ForEachValue(value => weight += value switch
        {
            Load or TextArgument or Select => 4,
            Distance => 0,
            _ => 1,
        });
        return weight;
    }
}
