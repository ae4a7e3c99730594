namespace Misb.Architecture.Tests;

/// <summary>The layers from the lowest up. Those up to <see cref="Jobs"/> are the folders of Misb.Carriage.</summary>
internal enum Layer
{
    Common,
    Video,
    Containers,
    Recording,
    Markings,
    Profiles,
    Jobs,

    /// <summary>The files in the project's root, which list what the layers offer.</summary>
    Lists,
    Tool,
}

/// <summary>Where a source file stands in the design.</summary>
/// <param name="Path">The path from Misb.Carriage's folder, or one that starts with <c>tool/</c>.</param>
internal sealed record Place(string Path)
{
    public Layer Layer =>
        Path.Split('/') switch
        {
            [_] => Layer.Lists,
            [string folder, ..] when Enum.TryParse(folder, ignoreCase: true, out Layer layer) => layer,
            _ => throw new InvalidOperationException($"{Path} is in no layer's folder."),
        };

    /// <summary>The folder under <c>Jobs</c>, or null in another layer.</summary>
    public string? Job => Layer == Layer.Jobs ? Path.Split('/')[1] : null;

    public bool IsSharedByJobs => Job == "Shared";

    /// <summary>The list of formats is how a reader in Containers finds the carriers of Profiles without naming them.</summary>
    public bool IsListOfCarriers => Path == "Carriers.cs";
}
