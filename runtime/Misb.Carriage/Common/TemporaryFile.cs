namespace Misb.Carriage.Reading;

internal static class TemporaryFile
{
    /// <summary>A file that only its owner can read, and that is gone when it is closed or the process is killed.</summary>
    public static FileStream Create()
    {
        string path = Path.GetTempFileName();
        if (OperatingSystem.IsWindows())
        {
            return new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, 64 * 1024, FileOptions.DeleteOnClose);
        }

        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, 64 * 1024);
        File.Delete(path);
        return file;
    }
}
