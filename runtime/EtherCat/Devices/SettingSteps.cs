using Takt.Config;
using Takt.EtherCat.Cia402;
using Takt.EtherCat.Commissioning;

namespace Takt.EtherCat.Devices;

/// <summary>The steps that ask a device how it is set, and give it what the project wants otherwise.</summary>
internal static class SettingSteps
{
    public static IEnumerable<Step> Of(DevicePlan plan)
    {
        var (device, answers) = (plan.Config, plan.Answers);
        var settings = Settle(device.Verify, device.Startup);
        if (device.Variant is { } variant)
        {
            settings =
            [
                Ask(variant.Sign, "which firmware it has", held => answers.IsVariant = held is not null),
                .. settings.Select(step => step.OnlyIf(() => !answers.IsVariant)),
                .. Settle(variant.Verify, variant.Startup).Select(step => step.OnlyIf(() => answers.IsVariant)),
            ];
        }

        // A restore or `takt sdo` leaves the mark also for a setting that the project does not name.
        if (device.Verify.Count > 0 || (plan.Image is not null && plan.Identity.HasCoe))
        {
            settings =
            [
                RefuseMark(PowerCycleMark.Unsaved, "Run `takt commission`, then switch it off and on"),
                RefuseMark(PowerCycleMark.Saved, "Switch it off and on"),
                .. settings,
            ];
        }

        return plan.Image is null ? settings : settings.Concat(AskFunctions(plan.Terminals));
    }

    public static Step Write(SdoValue setting) =>
        new(setting.IsCommand ? StepKind.Write : StepKind.Set, $"setting {setting.Purpose}")
        {
            Address = setting.Id.ToAddress(),
            Value = setting.Value,
            Mask = setting.Mask,
            Bytes = setting.Bytes,
            AlternativeBytes = setting.AlternativeBytes ?? 0,
            IsOptional = setting.IsOptional,
        };

    public static Step Ask(ObjectId id, string question, Action<long?> answer) =>
        new(StepKind.Ask, $"asking {question}") { Address = id.ToAddress(), Answer = answer };

    private static IEnumerable<Step> AskFunctions(TerminalMap terminals) =>
        from input in terminals.Inputs
        select Ask(input.Function, $"for the function of {input.Name}", held => terminals.TakeFunction(input, held));

    private static IEnumerable<Step> Settle(IReadOnlyList<SdoValue> saved, IReadOnlyList<SdoValue> startup) =>
    [
        .. saved.SelectMany(setting => OnItsConditions(setting, Verify(setting))),
        .. startup.SelectMany(setting => OnItsConditions(setting, Write(setting))),
    ];

    private static IEnumerable<Step> OnItsConditions(SdoValue setting, Step step)
    {
        foreach (var condition in setting.Conditions)
        {
            var isMet = false;
            yield return Ask(condition.Id, $"about {setting.Purpose}", held => isMet = condition.IsMetBy(held));
            step = step.OnlyIf(() => isMet);
        }

        yield return step;
    }

    private static Step RefuseMark(PowerCycleMark mark, string remedy) =>
        new(StepKind.Verify, "checking that the saved settings are in force")
        {
            Address = PowerCycleMarks.Place.ToAddress(),
            Value = (long)mark,
            IsInverted = true,
            IsOptional = true,
            Remedy = $"the drive was given a new setting, but runs on the old one until a power cycle. {remedy}",
        };

    private static Step Verify(SdoValue setting) => new(StepKind.Verify, $"checking {setting.Purpose}")
    {
        Address = setting.Id.ToAddress(),
        Value = setting.Value,
        Mask = setting.Mask,
        Remedy = "It takes this setting only after a power cycle: run `takt commission`, then switch it off and on",
    };
}
