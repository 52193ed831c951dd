using Argus.Eye.Shared.Munin;

namespace Argus.Eye.Probes.Adapters.Munin;

/// <summary>Works out an expression in rrdtool's reverse Polish notation, for one moment. NaN is unknown.</summary>
internal sealed class Rpn
{
    private const int MaxDepth = 1000;

    private readonly List<double> _stack = [];

    /// <param name="variable">The value of a name; null if the word is none.</param>
    /// <exception cref="FormatException">The expression is not valid, or needs a series' history.</exception>
    public static double Evaluate(string expression, Func<string, double?> variable)
    {
        var machine = new Rpn();
        foreach (var word in Cdef.Words(expression))
        {
            machine._stack.AddRange(variable(word) is { } value ? [value] : machine.Apply(word));
            if (machine._stack.Count > MaxDepth)
            {
                throw new FormatException($"it holds more than {MaxDepth} values at once");
            }
        }

        return machine._stack is [var result] ? result : throw new FormatException($"it leaves {machine._stack.Count} values");
    }

    private static double Truth(bool holds) => holds ? 1 : 0;

    private static double Compared(double a, double b, bool holds) =>
        double.IsNaN(a) || double.IsNaN(b) ? double.NaN : Truth(holds);

    private static double[] Known(double[] values) => [.. values.Where(value => !double.IsNaN(value)).Order()];

    private static double Median(double[] sorted) => (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;

    private static double Deviation(double[] values, double mean) =>
        Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1));

    // What the word puts on the stack, after it has taken its operands.
    private double[] Apply(string word) => word switch
    {
        "+" => Binary((a, b) => a + b),
        "-" => Binary((a, b) => a - b),
        "*" => Binary((a, b) => a * b),
        "/" => Binary((a, b) => a / b),
        "%" => Binary((a, b) => a % b),
        "POW" => Binary(Math.Pow),
        "ATAN2" => Binary(Math.Atan2),
        "ADDNAN" => Binary((a, b) => double.IsNaN(a) ? b : double.IsNaN(b) ? a : a + b),
        "MIN" => Binary(Math.Min),
        "MAX" => Binary(Math.Max),
        "MINNAN" => Binary(double.MinNumber),
        "MAXNAN" => Binary(double.MaxNumber),
        "LT" => Binary((a, b) => Compared(a, b, a < b)),
        "LE" => Binary((a, b) => Compared(a, b, a <= b)),
        "GT" => Binary((a, b) => Compared(a, b, a > b)),
        "GE" => Binary((a, b) => Compared(a, b, a >= b)),
        "EQ" => Binary((a, b) => Compared(a, b, a == b)),
        "NE" => Binary((a, b) => Compared(a, b, a != b)),
        "UN" => [Truth(double.IsNaN(Pop()))],
        "ISINF" => [Truth(double.IsInfinity(Pop()))],
        "ABS" => [Math.Abs(Pop())],
        "FLOOR" => [Math.Floor(Pop())],
        "CEIL" => [Math.Ceiling(Pop())],
        "ROUND" => [Math.Round(Pop(), MidpointRounding.AwayFromZero)],
        "SQRT" => [Math.Sqrt(Pop())],
        "LOG" => [Math.Log(Pop())],
        "EXP" => [Math.Exp(Pop())],
        "SIN" => [Math.Sin(Pop())],
        "COS" => [Math.Cos(Pop())],
        "ATAN" => [Math.Atan(Pop())],
        "DEG2RAD" => [double.DegreesToRadians(Pop())],
        "RAD2DEG" => [double.RadiansToDegrees(Pop())],
        "IF" => With(3, x => [x[0] is 0 or double.NaN ? x[2] : x[1]]),
        "LIMIT" => With(3, x => [x[0] >= x[1] && x[0] <= x[2] ? x[0] : double.NaN]),
        "UNKN" => [double.NaN],
        "INF" => [double.PositiveInfinity],
        "NEGINF" => [double.NegativeInfinity],
        "DUP" => With(1, x => [x[0], x[0]]),
        "POP" => With(1, _ => []),
        "EXC" => With(2, x => [x[1], x[0]]),
        "DEPTH" => [_stack.Count],
        "COPY" => With(Pop(), x => [.. x, .. x]),
        "INDEX" => With(Pop(), x => [.. x, x.FirstOrDefault(double.NaN)]),
        "ROLL" => Roll(Pop()),
        "SORT" => With(Pop(), x => [.. x.Order()]),
        "REV" => With(Pop(), x => [.. Enumerable.Reverse(x)]),
        "AVG" => OfKnown(x => x.Average()),
        "SMIN" => OfKnown(x => x[0]),
        "SMAX" => OfKnown(x => x[^1]),
        "MEDIAN" => OfKnown(Median),
        "STDEV" => OfKnown(x => Deviation(x, x.Average())),
        _ => double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? [number]
            : throw new FormatException($"'{word}' is no field of the graph, and no operator that is known here"),
    };

    private double Pop() => With(1, x => x)[0];

    private double[] Binary(Func<double, double, double> operation) => With(2, x => [operation(x[0], x[1])]);

    private double[] OfKnown(Func<double[], double> summary) =>
        With(Pop(), x => [Known(x) is [_, ..] known ? summary(known) : double.NaN]);

    private double[] Roll(double by) =>
        With(Pop(), x => [.. x.Select((_, i) => x[(int)((((i - (long)by) % x.Length) + x.Length) % x.Length)])]);

    private double[] With(double count, Func<double[], double[]> operation)
    {
        if (!(count >= 0 && count <= _stack.Count))
        {
            throw new FormatException("an operator has too few values");
        }

        var start = _stack.Count - (int)count;
        double[] operands = [.. _stack[start..]];
        _stack.RemoveRange(start, operands.Length);
        return operation(operands);
    }
}
