namespace Misb.Carriage.Checking;

/// <summary>Holds the session descriptions among some checked files against the streams among them.</summary>
internal static class DescriptionPairing
{
    /// <summary>One description is taken to describe every stream. Of several, each describes the streams that have its name.</summary>
    /// <param name="files">The files, each checked by itself.</param>
    /// <param name="onUnpaired">Told of a description that describes none of the streams, if there are any.</param>
    /// <returns>The same files, with what the comparisons found added to the results of the descriptions.</returns>
    public static List<CheckedFile> Compare(List<CheckedFile> files, Action<CheckedFile> onUnpaired)
    {
        bool hasOneDescription = files.Count(IsDescription) == 1;
        List<CheckedFile> streams = files.FindAll(file => file.Result is { IsSessionDescription: false });
        return files.ConvertAll(file => IsDescription(file) ? CompareWithItsStreams(file) : file);

        CheckedFile CompareWithItsStreams(CheckedFile description)
        {
            List<CheckedFile> described = streams.FindAll(stream => hasOneDescription || HaveSameName(stream, description));
            if (described.Count == 0 && streams.Count > 0)
            {
                onUnpaired(description);
            }

            CheckResult result = description.Result!;
            foreach (CheckedFile stream in described)
            {
                result = result.ComparedWith(stream.Result!);
            }

            return description with
            {
                Result = result,
            };
        }
    }

    private static bool IsDescription(CheckedFile file) => file.Result is { IsSessionDescription: true };

    private static bool HaveSameName(CheckedFile one, CheckedFile other) =>
        Path.ChangeExtension(one.Path, null) == Path.ChangeExtension(other.Path, null);
}
