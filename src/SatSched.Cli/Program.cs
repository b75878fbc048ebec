using System.CommandLine;
using SatSched.Actors;
using SatSched.Cli;
using SatSched.Cli.Commands;
using SatSched.Cli.Terminal;
using SatSched.Core;

if (args is ["solve" or "plan", ..])
{
    // Starting actors is mostly compiling their code, which another core can do while the flags are parsed.
    new LocalSolver(threads: 1).Dispose();
}

var parsed = CommandTree.Parse(args);
if (parsed.Errors.Count > 0)
{
    UsageErrors.Report(parsed);
    return ExitCode.BadInput;
}

using var interruption = new Interruption();
try
{
    return await parsed.InvokeAsync(
        new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null },
        interruption.Token);
}
catch (InputException fault)
{
    Notice.Error(fault.Message);
    return ExitCode.BadInput;
}
catch (OperationCanceledException)
{
    Notice.Error("interrupted before there was a result; nothing was written");
    return ExitCode.Interrupted;
}
catch (SearchFailedException fault)
{
    Notice.Error("the search failed, and nothing was written; please report this with the instance and the flags");
    Array.ForEach(fault.Message.Split('\n'), Notice.Line);
    return ExitCode.Failed;
}

/// <summary>Declared, or ASP.NET Core would make it public.</summary>
internal sealed partial class Program;
