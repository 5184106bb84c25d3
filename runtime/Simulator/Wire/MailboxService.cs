namespace Takt.Simulator.Wire;

/// <summary>Carries messages between a device's two mailbox sync managers and its CoE server.</summary>
internal sealed class MailboxService(SimulatedDevice device, SyncManager requests, SyncManager replies, int replyBytes)
{
    private readonly CoeMailbox _server = new(device);
    private readonly byte[] _newest = new byte[replyBytes], _lastRead = new byte[replyBytes];
    private bool _isNewestWaiting, _hasLastRead;

    public void Reset()
    {
        _server.Reset();
        (_isNewestWaiting, _hasLastRead) = (false, false);
    }

    public void OnReplyRead()
    {
        replies.Buffer.CopyTo(_lastRead);
        _hasLastRead = true;
        _isNewestWaiting &= !_newest.AsSpan().SequenceEqual(_lastRead);
    }

    /// <summary>One cycle of the device's firmware.</summary>
    public void Run()
    {
        if (requests.IsFull && !_server.IsBusy)
        {
            _server.Accept(requests.Buffer);
            requests.IsFull = false;
        }

        // The frame that read the last reply was lost, so that reply goes back in, ahead of any newer one.
        if (replies.IsRepeatRequested)
        {
            if (_hasLastRead)
            {
                Post(_lastRead);
            }

            replies.AcknowledgeRepeat();
        }

        if (!replies.IsFull && (_isNewestWaiting = _isNewestWaiting || _server.TryTakeReply(_newest)))
        {
            Post(_newest);
        }
    }

    private void Post(byte[] reply)
    {
        reply.CopyTo(replies.Buffer);
        replies.IsFull = true;
    }
}
