using System.CommandLine;
using System.Runtime.CompilerServices;
using Misb.Definitions;
using Misb.Klv;

namespace Misb.Tool.Commands;

/// <summary>The option that every command has, and that adds a user's sets to <see cref="Session.Catalog"/>.</summary>
internal sealed class DefinitionOption
{
    /// <summary>Follows a message about a set that no definition describes.</summary>
    public const string Advice = "--definition adds a set that misb does not know.";

    private readonly Option<string[]> _paths = new("--definition")
    {
        Description = "Add the sets of a *.misb.yaml file, or of all those in a folder. May be repeated.",
        HelpName = "FILE|FOLDER",
        Recursive = true,
    };

    public DefinitionOption(RootCommand root) => root.Add(_paths);

    public void Apply(ParseResult parsed, Session session)
    {
        bool runsCommand = parsed.Action == parsed.CommandResult.Command.Action;
        if (runsCommand && parsed.GetValue(_paths) is [_, ..] paths)
        {
            session.Catalog = Load(paths, session);
            Array.ForEach(paths, session.Inputs.AddFile);
        }
    }

    // A method of its own, so that a run without the option loads no YAML code.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static KlvCatalog Load(string[] paths, Session session)
    {
        try
        {
            return KlvDefinitions.Load(session.Catalog, paths, Show);
        }
        catch (KlvDefinitionException refusal)
        {
            foreach (KlvDefinitionMistake mistake in refusal.Mistakes)
            {
                Show(mistake);
            }

            int errors = refusal.Mistakes.Count(mistake => mistake.Severity == KlvSeverity.Error);
            throw new CommandException($"The definitions have {Printable.Count(errors, "error")}.");
        }

        // With the path first, as a compiler prints it, an editor can jump to the place.
        void Show(KlvDefinitionMistake mistake) => session.Messages.WriteLine(Printable.Of(mistake.ToString()));
    }
}
