namespace OpenRtd.Basics
{
    /// <summary>Which firmware this is.</summary>
    internal static class Release
    {
        public const string Version = "0.1.0";
    }
}
