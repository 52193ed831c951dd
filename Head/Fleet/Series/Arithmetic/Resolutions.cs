namespace Argus.Head.Fleet.Series.Arithmetic;

/// <summary>A range of archives, by the seconds of their rows.</summary>
internal readonly record struct Resolutions(int Finest, int Coarsest)
{
    public static Resolutions All => new(0, int.MaxValue);

    public static Resolutions None => default;

    public bool Contains(int resolution) => resolution >= Finest && resolution <= Coarsest;
}
