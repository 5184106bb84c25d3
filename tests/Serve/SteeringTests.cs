namespace Takt.Serve.Tests;

[Collection(nameof(ServedMachine))]
public sealed class SteeringTests(ServedMachine machine)
{
    [Fact]
    public void OneClientSteersAndItsJogEndsWhenItFallsSilent()
    {
        ServedMachine.Eventually(() => Axis<bool>("isPowered"));
        var start = Axis<double>("position");

        Control("first", take: true).AssertDone();
        Control("second", take: true).AssertRefused(409, "Someone else");
        ServedMachine.Eventually(() =>
        {
            Control("first", take: true).AssertDone();
            machine.Post("/api/axes/X/jog", new { client = "first", velocity = 10 }).AssertDone();
            return Axis<double>("position") > start + 1;
        });
        machine.Controller.WaitFor("HTTP client 127.0.0.1 steers X: Jog");

        ServedMachine.Eventually(() => Axis<string>("state") == "Standstill" && !Axis<bool>("isManual"));
        ServedMachine.Eventually(() => Control("second", take: true).Status == System.Net.HttpStatusCode.OK);
        Control("second", take: false).AssertDone();
        Assert.False(Axis<bool>("isManual"));
    }

    private Answer Control(string client, bool take) => machine.Post("/api/axes/X/control", new { client, take });

    private T Axis<T>(string field) => machine.Get("/api/status").Json["axes"]![0]![field]!.GetValue<T>();
}
