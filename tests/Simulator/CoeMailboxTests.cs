using Takt.Simulator.Wire;

namespace Takt.Simulator.Tests;

public class CoeMailboxTests
{
    private readonly SimulatedDevice _device =
        new SimulatedMachine(new(TimeSpan.FromMilliseconds(1), [new("x", "xinje-dp3c-705") { Alias = 7 }])).Devices[0];

    [Theory]
    [InlineData("0A0000000013 0020 40181001 00000000", "0A0000000013 0030 43181001 56050000")]
    [InlineData("0A0000000013 0020 2F606000 08000000", "0A0000000013 0030 60606000 00000000")]
    [InlineData("0A0000000013 0020 40FF5F00 00000000", "0A0000000013 0020 80FF5F00 00000206")]
    [InlineData("0A0000000013 0020 50181000 00000000", "0A0000000013 0020 80181000 00000106")]
    [InlineData("0A0000000013 0080 05000000 40600007", "100000000013 0080 06000000 40600000")]
    [InlineData("0A0000000013 0080 05000000 FF5F0007", "0A0000000013 0080 07000000 00000206")]
    [InlineData("0E0000000013 0020 217A6000 04000000 01020304", "0A0000000013 0030 607A6000 00000000")]
    [InlineData("0A0000000014 0020 40181001 00000000", "040000000010 0100 02000000 00000000")]
    [InlineData("FF0000000013 0020 40181001 00000000", "040000000010 0100 08000000 00000000")]
    public void A_request_is_answered_late_and_once(string request, string expected)
    {
        var (mailbox, reply) = (new CoeMailbox(_device), new byte[128]);
        mailbox.Accept(Convert.FromHexString(request.Replace(" ", "")));

        Assert.False(mailbox.TryTakeReply(reply));
        Assert.True(mailbox.TryTakeReply(reply));
        Assert.Equal(expected.Replace(" ", ""), Convert.ToHexString(reply, 0, 16));
        Assert.False(mailbox.TryTakeReply(reply));
    }

    [Fact]
    public void A_repeated_counter_is_not_answered_again()
    {
        var (mailbox, reply) = (new CoeMailbox(_device), new byte[128]);

        Assert.True(IsAnswered(counter: 1));
        Assert.False(IsAnswered(counter: 1));
        Assert.True(IsAnswered(counter: 2));
        Assert.Equal(0x23, reply[5]);

        bool IsAnswered(int counter)
        {
            mailbox.Accept(Convert.FromHexString($"0A00000000{counter}300204018100100000000"));
            return mailbox.TryTakeReply(reply) || mailbox.TryTakeReply(reply);
        }
    }

    [Fact]
    public void The_eeprom_gives_alias_identity_and_mailboxes()
    {
        var image = SiiImage.For(_device);

        Assert.Equal(7, image[8]);
        Assert.Equal("5605000070503030", Convert.ToHexString(image, 0x10, 8));
        Assert.Equal("00108000801080000400", Convert.ToHexString(image, 0x30, 10));
    }
}
