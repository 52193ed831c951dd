namespace Argus.Head.Flows.Sql;

internal enum SqlType
{
    UInt8,
    UInt16,
    UInt32,
    UInt64,
    Int64,
    Float64,
    Text,
}

/// <summary>Where the stores' SQL differs. All the rest is what DuckDB and ClickHouse 18.16 can both say.</summary>
internal interface ISqlDialect
{
    /// <summary>The table with <see cref="RecordColumns"/>.</summary>
    string Records { get; }

    /// <summary>The table with <see cref="RollUpSql.Columns"/>.</summary>
    string RollUps { get; }

    /// <summary>The IN whose subquery sees the whole of a table.</summary>
    string InSubquery { get; }

    /// <summary>Ends a query for a flag that only has to show whether there is any row.</summary>
    string FewRows => "LIMIT 1";

    /// <summary>Converts a whole number, or anything to Float64.</summary>
    string Cast(string number, SqlType type);

    /// <summary>A Float64 as an Int64, with halves going to the even one.</summary>
    string Rounded(string number);

    /// <param name="hex">The digits of its UTF-8 bytes.</param>
    string Text(string hex);

    /// <summary>Whether a regular expression of RE2's matches.</summary>
    string Matches(string text, string pattern);

    /// <summary>A row for each match of a pattern, with its first group.</summary>
    string EachMatch(string text, string pattern);

    /// <summary>The text of a member of a flat JSON object without spaces; empty if there is none.</summary>
    string Member(string json, string name);

    /// <summary>Likewise a whole number, or 0.</summary>
    string Member(string json, string name, SqlType type);

    string BitAnd(string left, string right);

    /// <summary>Division without the remainder, of numbers that are not negative.</summary>
    string Quotient(string dividend, string divisor);

    /// <summary>The aggregate sum of whole numbers, as a UInt64 that is 0 for no rows.</summary>
    string Sum(string number);

    /// <summary>A column's sum over all rows before LIMIT, as a UInt64 in each; null if that takes a query of its own.</summary>
    string? SumOfAllRows(string column);
}
