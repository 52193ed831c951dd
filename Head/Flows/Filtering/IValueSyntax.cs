namespace Argus.Head.Flows.Filtering;

/// <summary>How the values of one kind are written.</summary>
internal interface IValueSyntax
{
    /// <summary>Reads one value, range or network.</summary>
    Condition Read(FilterWords words);
}
