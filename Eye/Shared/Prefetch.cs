using System.Runtime.Intrinsics.X86;

namespace Argus.Eye.Shared;

internal static class Prefetch
{
    /// <summary>Starts to bring a value into the processor's cache, so that many loads overlap and none is waited for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Of<T>(ref T value)
    {
        // A hint does no harm if the collector has moved the value meanwhile.
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(ref value));
        }
        else
        {
            Volatile.Read(ref Unsafe.As<T, byte>(ref value));
        }
    }

    /// <summary>For a value that may lie in two lines of the cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void BothEndsOf<T>(ref T value)
    {
        Of(ref value);
        Of(ref Unsafe.Add(ref Unsafe.As<T, byte>(ref value), Unsafe.SizeOf<T>() - 1));
    }
}
