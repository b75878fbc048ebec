using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace SatSched.Cluster.Tests.Hosting;

/// <summary>Passes connections from one loopback port to another, and can keep them waiting.</summary>
internal sealed class HeldLine : IDisposable
{
    private readonly TcpListener _listener;
    private readonly ConcurrentQueue<TcpClient> _callers = new();
    private readonly TaskCompletionSource _released = new();
    private Task _isOpen = Task.CompletedTask;

    public HeldLine(int port, int target)
    {
        (Port, Target) = (port, target);
        _listener = new TcpListener(IPAddress.Loopback, port);
        _listener.Start();
        _ = AcceptAsync();
    }

    public int Port { get; }

    public int Target { get; }

    /// <summary>Since the cut.</summary>
    public bool IsCalled => !_callers.IsEmpty;

    /// <summary>To a caller this is a kill of the target. Later calls wait for <see cref="Release"/>.</summary>
    public void CutAndHold()
    {
        _isOpen = _released.Task;
        while (_callers.TryDequeue(out var caller))
        {
            caller.Dispose();
        }
    }

    public void Release() => _released.SetResult();

    public void Dispose()
    {
        _listener.Dispose();
        CutAndHold();
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = PassAsync(await _listener.AcceptTcpClientAsync());
        }
    }

    private async Task PassAsync(TcpClient caller)
    {
        using (caller)
        {
            _callers.Enqueue(caller);
            await _isOpen;
            using var called = new TcpClient();
            await called.ConnectAsync(IPAddress.Loopback, Target);
            var (near, far) = (caller.GetStream(), called.GetStream());
            await Task.WhenAny(near.CopyToAsync(far), far.CopyToAsync(near));
        }
    }
}
