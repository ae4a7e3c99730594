namespace Misb.Carriage;

internal static class TemporaryFile
{
    private const int BufferSize = 64 * 1024;

    /// <summary>A file that only its owner can read, and that is gone when it is closed or the process is killed.</summary>
    public static FileStream Create()
    {
        string path = Path.GetTempFileName();
        if (OperatingSystem.IsWindows())
        {
            return new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, BufferSize, FileOptions.DeleteOnClose);
        }

        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, BufferSize);
        File.Delete(path);
        return file;
    }
}
