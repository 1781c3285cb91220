namespace Rtdx;

/// <summary>A file's content, from the disk or from a browser. The name is for messages.</summary>
internal sealed record UserFile(string Name, byte[] Bytes)
{
    public static UserFile Open(string path) => new(path, Files.Read(path));

    public string ReadText()
    {
        using StreamReader reader = Files.Decode(Bytes);
        return reader.ReadToEnd();
    }
}
