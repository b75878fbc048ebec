using System.CommandLine;
using SatSched.Cli.Node;
using SatSched.Cli.Operator;

namespace SatSched.Cli.Commands;

/// <summary>All of the tool's commands.</summary>
internal static class CommandTree
{
    public static ParseResult Parse(string[] arguments)
    {
        var root = new RootCommand("Decides what a fleet of Earth-imaging satellites should photograph.")
        {
            new PlanCommand(),
            new WindowsCommand(),
            new SolveCommand(),
            new VerifyCommand(),
            new ReportCommand(),
            new GenerateCommand(),
            new ExampleCommand(),
        };

        // A local search should not wait for the flags of the cluster's many commands to be built.
        if (!root.Subcommands.Any(command => command.Name == arguments.FirstOrDefault()))
        {
            AddClusterCommands(root);
        }

        HelpWithExample.Install(root);

        // A file's name may begin with @, so that is no mark of a response file.
        return root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
    }

    /// <summary>The words that call a command, such as "satsched job submit".</summary>
    public static string CallOf(Command command) =>
        command.Parents.FirstOrDefault() is Command parent ? $"{CallOf(parent)} {command.Name}" : "satsched";

    private static void AddClusterCommands(RootCommand root)
    {
        root.Add(new NodeCommand());
        root.Add(JobCommands.Group());
        root.Add(BatchCommands.Group());
        root.Add(ClusterCommands.Group());
        root.Add(StoreCommands.Group());
    }
}
