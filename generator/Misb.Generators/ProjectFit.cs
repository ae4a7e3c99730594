using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Misb.Generators.Checking;
using Misb.Generators.Parsing;

namespace Misb.Generators;

/// <summary>Whether a project can compile generated code at all. Misb.Generators.targets asks the same before a build.</summary>
/// <param name="OldLanguage">Its version of C#, if that is too old.</param>
/// <param name="HasRuntime">Whether it compiles against Misb.Klv.</param>
internal sealed record ProjectFit(string? OldLanguage, bool HasRuntime)
{
    public static ProjectFit Of(Compilation compilation)
    {
        LanguageVersion language = ((CSharpCompilation)compilation).LanguageVersion;
        bool hasRuntime = !compilation.GetTypesByMetadataName("Misb.Klv.KlvSet").IsEmpty;
        return new ProjectFit(language < LanguageVersion.CSharp12 ? language.ToDisplayString() : null, hasRuntime);
    }

    /// <summary>Why nothing can be generated from these files, placed at the first one that is concerned; null if all is well.</summary>
    public Mistake? ObstacleTo(IEnumerable<YamlFile> files)
    {
        if (!HasRuntime)
        {
            const string Message =
                "Generated codecs need Misb.Klv, but this project does not compile against it. "
                + "Target net8.0 or later, and reference Misb.Generators without IncludeAssets or ExcludeAssets";
            return files.FirstOrDefault()?.MistakeAt(MistakeKind.NoRuntime, default, Message);
        }

        if (OldLanguage is not null)
        {
            string message =
                $"Generated codecs need C# 12 or later, but this project uses C# {OldLanguage}. "
                + "Remove LangVersion from the project, or set it to 12 or later";
            return files.FirstOrDefault(GivesCodec)?.MistakeAt(MistakeKind.OldLanguage, default, message);
        }

        return null;
    }

    private static bool GivesCodec(YamlFile file) => Headers.Read(file).Exists(document => document.Kind != Kinds.CodeTable);
}
