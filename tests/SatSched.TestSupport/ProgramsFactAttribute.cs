using System.Diagnostics;
using Xunit;

namespace SatSched.TestSupport;

/// <summary>A test that needs Linux's network namespaces and some programs. It may skip, but not in CI.</summary>
internal sealed class ProgramsFactAttribute : FactAttribute
{
    private static readonly Lazy<bool> HasNamespaces = new(() =>
    {
        using var trial = Process.Start("unshare", "--map-root-user --net true");
        trial.WaitForExit();
        return trial.ExitCode == 0;
    });

    /// <param name="programs">Their names, with blanks between.</param>
    /// <param name="withPostgreSql">Whether it starts a database too.</param>
    public ProgramsFactAttribute(string programs, bool withPostgreSql = false)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var absent = $"{programs} unshare nsenter ip".Split(' ')
            .Where(name => !folders.Any(folder => File.Exists(Path.Combine(folder, name))));
        Skip = Environment.GetEnvironmentVariable("CI") == "true" ? null
            : !OperatingSystem.IsLinux() ? "it needs Linux"
            : absent.Any() ? $"it needs {string.Join(", ", absent)} on the PATH"
            : !HasNamespaces.Value ? "it needs the right to make a network namespace"
            : withPostgreSql ? new PostgreSqlFactAttribute().Skip
            : null;
    }
}
