namespace Argus.Head.Hosting.Commands;

internal static class PasswordPrompt
{
    /// <summary>Asks twice at a terminal, without echo; otherwise takes the first line of standard input.</summary>
    public static string? Read(TextWriter prompts)
    {
        if (Console.IsInputRedirected)
        {
            // A browser sends UTF-8 whatever this shell's locale is.
            using var input = new StreamReader(Console.OpenStandardInput(), Encoding.UTF8);
            return input.ReadLine();
        }

        var password = AccountRules.Password(Ask(prompts, "Password: "));
        AccountRules.RequireRepeated(password, Ask(prompts, "Again: "));
        return password;
    }

    private static string Ask(TextWriter prompts, string prompt)
    {
        prompts.Write(prompt);
        var typed = new StringBuilder();
        while (Console.ReadKey(intercept: true) is { Key: not ConsoleKey.Enter } key)
        {
            if (key.Key == ConsoleKey.Backspace)
            {
                typed.Length = Math.Max(typed.Length - 1, 0);
            }
            else if (!char.IsControl(key.KeyChar))
            {
                typed.Append(key.KeyChar);
            }
        }

        prompts.WriteLine();
        return typed.ToString();
    }
}
