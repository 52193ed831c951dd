using Argus.Head.Fleet.Import;
using Argus.Head.Fleet.Import.Dumps;
using Argus.Head.Fleet.Import.Layouts;
using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Tests.Fleet.Import;

/// <summary>Dumps that end at second 8400, with a step of 60.</summary>
public sealed class ResamplingTests
{
    private const double U = double.NaN;

    [Fact]
    public void The_finest_archive_wins_and_coarser_rows_fill_the_time_before_it()
    {
        var past = Of(Rra("AVERAGE", 10, 7, 8, 9), Rra("AVERAGE", 5, 1, U, 3));

        Assert.Equal([U, 7, 7, 8, 1, U, 3], Enumerable.Range(21, 7).Select(row => At(past, row * 300, 300).Average));
    }

    [Fact]
    public void Rows_that_do_not_divide_are_weighted_by_time() =>
        Assert.Equal(new(16, 10, 20), At(Of(Rra("AVERAGE", 7, 10, 20)), 7860, 300));

    [Fact]
    public void Extremes_come_from_their_own_archives_but_never_from_coarser_rows_than_the_average()
    {
        var past = Of(Rra("AVERAGE", 5, 4, 6), Rra("MAX", 10, 50), Rra("MIN", 10, -2));

        Assert.Equal(new(5, -2, 50), At(past, 7800, 600));
        Assert.Equal(Row.Of(4), At(past, 7800, 300));
        Assert.Null(past.StandIn);
    }

    [Fact]
    public void An_enlarged_archive_does_not_hide_what_a_coarser_one_knows() =>
        Assert.Equal(7, At(Of(Rra("AVERAGE", 5, U, U, 1, 2), Rra("AVERAGE", 10, 7, 1.5)), 7200, 300).Average);

    [Fact]
    public void Another_function_stands_in_only_where_there_is_no_average()
    {
        var past = Of(Rra("AVERAGE", 5, 4, 6), Rra("MAX", 10, 30, 50));

        Assert.Equal((Row.Of(30), new Row(5, 4, 50), "MAX"), (At(past, 7200, 600), At(past, 7800, 600), past.StandIn));
    }

    [Fact]
    public void A_negative_scale_turns_the_extremes_round() =>
        Assert.Equal(new(-3, -5, -1), new Scale(-2, 1).Apply(new(2, 1, 3)));

    private static DumpArchive Rra(string function, int steps, params List<double> rows) =>
        new(function, steps, steps * 60, [rows]);

    private static Resampler Of(params DumpArchive[] archives) => new(new(8400, [new("v", default)], archives), 0, Scale.None);

    private static Row At(Resampler past, long start, long length) => past.Between(start * 1000, (start + length) * 1000).Row;
}
