using Takt.Tests;

namespace Takt.Wire.Tests;

public class SimCommandTests
{
    [Fact]
    public void A_signal_stops_it_and_the_carriages_are_printed()
    {
        using var bench = new Bench(Repository.Demo, "sim.x.Position");

        Assert.Equal(70, bench.StopDevices().Number("sim.x.Position"));
    }

    [Theory]
    [InlineData("", "--interface devices0 --for 50ms", 0, "Ready on devices0 with 4 devices")]
    [InlineData("", "--interface devices0 --firmware-period soon", 2, "--firmware-period")]
    [InlineData("", "--interface nothing0", 3, "no network interface 'nothing0'")]
    [InlineData("", "--interface devices0 --print Main.phase", 2, "sim.AXIS.position")]
    [InlineData("", "--for 1s", 2, "--interface")]
    [InlineData("ip link set devices0 down;", "--interface devices0", 3, "ip link set devices0 up")]
    [InlineData("setpriv --bounding-set -net_raw", "--interface devices0", 3, "CAP_NET_RAW")]
    public void It_ends_and_says_why(string before, string options, int exitCode, string words)
    {
        Assert.SkipWhen(VethPair.WhyUnavailable is not null, VethPair.WhyUnavailable ?? "");
        using var cable = new VethPair();

        var result = cable.Run(
            "sh", "-c", $"PATH=$PATH:/usr/sbin:/sbin; {before} \"$0\" sim \"$1\" {options}",
            TaktProcess.Program, Repository.Demo);

        Assert.Contains(words, result.Errors);
        Assert.Equal(exitCode, result.ExitCode);
    }

    [Fact]
    public void Slaveinfo_lists_the_four_families_with_their_maps()
    {
        Bench.SkipWithout("slaveinfo");
        using var bench = new Bench(Repository.Demo);

        var listing = bench.Cable.Run("slaveinfo", VethPair.Master, "-map").Output;

        var devices = listing.Split("\nSlave:")[1..];
        Assert.True(devices.Length == 4, listing);
        foreach (var (device, vendor) in devices.Zip(["00004321", "00000556", "00000ab6", "00000ab5"]))
        {
            Assert.Contains($"Man: {vendor}", device);
            Assert.Matches("(?s)SM2 outputs.*0x6040:0x00 0x10.*SM3 inputs.*0x6041:0x00 0x10", device);
        }
    }
}
