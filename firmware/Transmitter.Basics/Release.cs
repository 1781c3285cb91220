namespace OpenRtd.Basics
{
    /// <summary>Which release this is, of the firmware and of rtdx.</summary>
    internal static class Release
    {
        /// <summary>Directory.Build.props reads it from here. AssemblyInfo.cs has to repeat it, as the drivers cannot see this class.</summary>
        public const string Version = "0.2.0";

        /// <summary>One more for each version. HART has only a byte for it.</summary>
        public const int Number = 2;
    }
}
