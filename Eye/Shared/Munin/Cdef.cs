namespace Argus.Eye.Shared.Munin;

/// <summary>A <c>cdef</c> that does arithmetic on its own field with constants, such as <c>down,8,*</c>.</summary>
internal sealed record Cdef(decimal Factor, decimal Offset)
{
    public static readonly Cdef None = new(1, 0);

    /// <summary>Null unless it can be applied to each reading by itself. A counter can only be scaled.</summary>
    public static Cdef? ScaleOf(string? expression, string field, bool isRate) =>
        (string.IsNullOrEmpty(expression) ? None : Parse(expression, word => word == field)) is { Factor: not 0 } cdef
        && (!isRate || cdef is { Offset: 0, Factor: > 0 })
            ? cdef
            : null;

    public static string[] Words(string expression) => expression.Split(',', StringSplitOptions.TrimEntries);

    public Cdef Times(int number) => new(Factor * number, Offset * number);

    /// <summary>Takes all fields for one. Null if the expression is not linear.</summary>
    public static Cdef? Parse(string expression, Func<string, bool> isField)
    {
        Stack<Cdef> stack = [];
        foreach (var word in Words(expression))
        {
            var term = DecimalNumber.Parse(word) switch
            {
                _ when isField(word) => None,
                { } constant => new(0, constant),
                _ when stack.TryPop(out var right) && stack.TryPop(out var left) => Combine(left, word, right),
                _ => null,
            };
            if (term is null)
            {
                return null;
            }

            stack.Push(term);
        }

        return stack.Count == 1 ? stack.Pop() : null;
    }

    public decimal? Apply(decimal? value) => DecimalNumber.Times(value, Factor) + Offset;

    private static Cdef? Combine(Cdef left, string operation, Cdef right)
    {
        try
        {
            return operation switch
            {
                "+" => new(left.Factor + right.Factor, left.Offset + right.Offset),
                "-" => new(left.Factor - right.Factor, left.Offset - right.Offset),
                "*" when left.Factor == 0 || right.Factor == 0 =>
                    new((left.Factor * right.Offset) + (right.Factor * left.Offset), left.Offset * right.Offset),
                "/" when right is { Factor: 0, Offset: not 0 } => new(left.Factor / right.Offset, left.Offset / right.Offset),
                _ => null,
            };
        }
        catch (OverflowException)
        {
            return null;
        }
    }
}
