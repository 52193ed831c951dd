namespace Argus.Eye.Commands;

/// <summary>Standard error. Every line carries the program's name, so text from outside cannot pose as anything else.</summary>
internal sealed class Diagnostics(TextWriter errors)
{
    private const int MaxLineLength = 2000;

    public void Write(string message)
    {
        foreach (var line in message.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        {
            errors.WriteLine($"argus-eye: {SafeText.Excerpt(line, MaxLineLength)}");
        }
    }
}
