using System.Buffers;
using Microsoft.AspNetCore.Connections;

namespace Argus.Head.Site.Http;

/// <summary>Buffers that hold a usual report whole. With Kestrel's 4 KiB, each takes several system calls and wake-ups.</summary>
internal sealed class ConnectionBuffers : IMemoryPoolFactory<byte>
{
    private const int Size = 32 << 10;

    public MemoryPool<byte> Create(MemoryPoolOptions? options = null) => new Pool();

    private sealed class Pool : MemoryPool<byte>
    {
        public override int MaxBufferSize => Size;

        public override IMemoryOwner<byte> Rent(int minBufferSize = -1) => Shared.Rent(Size);

        protected override void Dispose(bool disposing)
        {
            // The shared pool outlives it.
        }
    }
}
