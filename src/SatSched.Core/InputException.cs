namespace SatSched.Core;

/// <summary>A fault in the user's files, data or settings. Its message is complete, and needs no stack trace.</summary>
public sealed class InputException : Exception
{
    internal InputException(string? file, string? place, string cause)
        : base(string.Join(": ", new[] { file, place, cause }.OfType<string>())) =>
        (File, Place, Cause) = (file, place, cause);

    /// <summary>The file as the user named it, where there is one.</summary>
    public string? File { get; }

    /// <summary>The line or the item, such as "line 4" or "target 'T1'", where there is one.</summary>
    public string? Place { get; }

    /// <summary>What is wrong and, where it is not plain, how to mend it.</summary>
    public string Cause { get; }

    /// <summary>The same fault, naming the file in which the caller knows it to lie.</summary>
    internal InputException InFile(string name) => new(File ?? name, Place, Cause);
}
