using Takt.Compiler.Layout;
using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;
using ProgramInstance = Takt.Compiler.Syntax.ProgramInstance;

namespace Takt.Compiler.Binding;

// Program instances, and the CONFIGURATION that gives them tasks.
internal sealed partial class SymbolTable
{
    private const int LowestPriority = ushort.MaxValue;

    private readonly List<(ResourceDeclaration Resource, Scope Scope)> _resources = [];
    private readonly List<(VariableConfiguration Setting, Scope Scope)> _settings = [];
    private readonly List<VariableDefinition> _programs = [];
    private readonly Dictionary<ProgramInstance,
    VariableDefinition> _instances = new(ReferenceEqualityComparer.Instance);
    private readonly List<TaskLayout> _tasks = [];
    private readonly List<(string Task, RoutineSymbol Body)> _taskBodies = [];
    private Identifier? _configuration;

    private void DeclareConfiguration(ConfigurationDeclaration configuration, Scope home, Scope scope)
    {
        if (_configuration is not null)
        {
            Diagnostics.BadConfiguration(
                configuration.Name.Span, $"A project has one CONFIGURATION, and '{_configuration}' came first.");
            return;
        }

        _configuration = configuration.Name;
        foreach (var section in configuration.Globals.Concat(configuration.Resources.SelectMany(r => r.Globals)))
        {
            DeclareGlobals(section, home, scope);
        }

        _resources.AddRange(configuration.Resources.Select(resource => (resource, scope)));
        _settings.AddRange(configuration.VariableConfigurations.Select(setting => (setting, scope)));
    }

    // A program that the configuration does not mention has one instance, under its own name.
    private void DeclareProgramInstances()
    {
        var programs = _userDefinitions.OfType<TypeDefinition>().Where(type => type.Pou?.Kind == PouKind.Program)
            .ToList();
        List<VariableDefinition> configured = [];
        foreach (var (resource, scope) in _resources)
        {
            foreach (var instance in resource.Programs)
            {
                var type = ResolveNamedType(instance.Type, scope);
                if (type is BlockType { IsProgram: true })
                {
                    configured.Add(_instances[instance] = DeclareInstance(instance.Name, type, Globals, scope));
                    configured[^1].Qualifiers = instance.Qualifiers;
                }
                else if (!type.IsError)
                {
                    Diagnostics.WrongKindOfType(instance.Type.Span, type, "a PROGRAM");
                }
            }
        }

        var instances = configured.ToLookup(instance => instance.GivenType);
        foreach (var program in programs)
        {
            var home = program.Scope.Outwards.FirstOrDefault(
                s => s.Types.GetValueOrDefault(program.Name.Text) == program);
            if (home is not null && !instances.Contains(program.Type))
            {
                DeclareInstance(program.Name, program.Type!, home, program.Scope);
            }
            else if (instances[program.Type].ToList() is [var only])
            {
                home?.Values.TryAdd(program.Name.Text, only);
            }
        }
    }

    private VariableDefinition DeclareInstance(Identifier name, TypeSymbol type, Scope home, Scope scope)
    {
        var syntax = Implicit(name, new ErrorTypeSyntax(name.Span));
        var instance = DeclareVariable(syntax, SectionKind.Global, home, scope, fullName: home.Prefix + name);
        instance.GivenType = type;
        _programs.Add(instance);
        return instance;
    }

    private void BindConfigurations()
    {
        foreach (var (resource, scope) in _resources)
        {
            var programs = resource.Programs.Where(_instances.ContainsKey)
                .ToLookup(program => program.Task?.Text ?? "", StringComparer.OrdinalIgnoreCase);
            Dictionary<string, Identifier> names = new(StringComparer.OrdinalIgnoreCase);
            foreach (var task in resource.Tasks)
            {
                if (!names.TryAdd(task.Name.Text, task.Name))
                {
                    Diagnostics.AlreadyDeclared(task.Name, names[task.Name.Text].Span);
                }

                var (interval, priority) = BindTaskSettings(task, scope);
                AddTask(task.Name, interval, priority, programs[task.Name.Text], scope);
            }

            // A program without a task runs in every cycle, after all the others.
            if (programs.Contains(""))
            {
                AddTask(resource.Name, 0, LowestPriority, programs[""], scope);
            }

            foreach (var task in resource.Programs.Select(program => program.Task).OfType<Identifier>())
            {
                if (!names.ContainsKey(task.Text))
                {
                    Diagnostics.BadConfiguration(
                        task.Span, $"There is no task named '{task}'.{Suggest(task.Text, names.Keys)}");
                }
            }
        }

        foreach (var (setting, scope) in _settings)
        {
            BindSetting(setting, scope);
        }
    }

    private void BindSetting(VariableConfiguration setting, Scope scope)
    {
        if (setting.Address is { } address)
        {
            Diagnostics.NotSupported(
                address.Span, "An address in VAR_CONFIG", "Bind the variable under 'io:' in takt.yaml.");
            return;
        }

        var path = setting.Path;
        if (path.Parts.Length > 2 && _resources.Exists(entry => entry.Resource.Name.Is(path.Parts[0].Text)))
        {
            path = new(path.Span, path.Parts[1..]);
        }

        DeclareTypeInPlace(setting.Type, path.Last, new(scope), scope);
        var declared = ResolveType(setting.Type, scope);
        var statements = new CodeBinder(this, scope, _startup, BindingContext.Static)
            .BindConfiguredValue(path, declared, setting.Initializer);

        // The last program starts last, so these values lie over all others.
        if (_programs is [.., var last])
        {
            InitialOf(last);
            last.Startup.AddRange(statements);
        }
    }

    private (long Interval, int Priority) BindTaskSettings(TaskDeclaration task, Scope scope)
    {
        var (interval, priority) = (0L, 0);
        foreach (var argument in task.Arguments)
        {
            if (argument.Name?.Is("INTERVAL") == true)
            {
                var value = Constants(scope).BindConstantInitializer(argument.Value, ElementaryType.LTime);
                interval = (value as IntegerValue)?.Value ?? 0;
                if (interval < 0)
                {
                    Diagnostics.BadConfiguration(argument.Value.Span, "A task's INTERVAL cannot be negative.");
                }
            }
            else if (argument.Name?.Is("PRIORITY") == true)
            {
                priority = (int)(Constants(scope).BindConstant(argument.Value, 0, LowestPriority, "A priority") ?? 0);
            }
            else if (argument.Name?.Is("SINGLE") == true)
            {
                Diagnostics.NotSupported(
                    argument.Span, "A task started by SINGLE", "Give it an INTERVAL, and test the event with R_TRIG.");
            }
            else
            {
                Diagnostics.BadConfiguration(
                    argument.Span, "A task takes 'INTERVAL := time' and 'PRIORITY := number'.");
            }
        }

        return (interval, priority);
    }

    private void AddTask(
        Identifier name, long interval, int priority, IEnumerable<ProgramInstance> programs, Scope scope)
    {
        List<string> names = [];
        foreach (var program in programs)
        {
            var instance = VariableOf(_instances[program]);
            names.Add(instance.Name);
            if (instance.Type is BlockType block)
            {
                _taskBodies.Add(
                    (name.Text, program.Arguments.IsEmpty ? block.Body : Connect(program, instance, scope)));
            }
        }

        _tasks.Add(
            new(name.Text, interval, priority, names, new(name.Span.Source.Path, name.Span.Line, name.Span.Column)));
    }

    // An instance with connections gets a type of its own, whose body calls the program's with them.
    private RoutineSymbol Connect(ProgramInstance program, VariableSymbol instance, Scope scope)
    {
        var block = (BlockType)instance.Type;
        var connected = new BlockType(
            block.Name)
        { IsProgram = true, Base = block, Span = block.Span, Tag = block.Tag };
        connected.Members.AddRange(block.Members);
        connected.Statics.AddRange(block.Statics);
        connected.Close(block.Size, block.Alignment);
        connected.Body = new($"{instance}.$connect", connected) { Span = program.Name.Span };
        _definitions[connected] = DefinitionOf(block);
        instance.Type = connected;
        var call = new CodeBinder(this, scope, connected.Body, BindingContext.Static)
            .BindBlockCall(program.Name.Span, new BoundThis(program.Name.Span, connected), program.Arguments);
        _routines.Add(new(connected.Body, new(program.Span, [call])));
        return connected.Body;
    }
}
