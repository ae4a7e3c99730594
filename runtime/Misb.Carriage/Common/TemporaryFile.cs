namespace Misb.Carriage;

internal static class TemporaryFile
{
    private const int BufferSize = 64 * 1024;

    /// <summary>A file that only its owner can read, and that is gone when it is closed or the process is killed.</summary>
    public static FileStream Create()
    {
        string path = CreateEmpty();
        if (OperatingSystem.IsWindows())
        {
            return new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, BufferSize, FileOptions.DeleteOnClose);
        }

        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, BufferSize);
        File.Delete(path);
        return file;
    }

    private static string CreateEmpty()
    {
        try
        {
            return Path.GetTempFileName();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string variable = OperatingSystem.IsWindows() ? "TMP" : "TMPDIR";
            throw new IOException($"Cannot make a temporary file, whose folder {variable} chooses: {failure.Message}", failure);
        }
    }
}
