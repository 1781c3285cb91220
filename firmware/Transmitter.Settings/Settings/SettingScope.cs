namespace OpenRtd.Settings
{
    internal enum SettingScope
    {
        /// <summary>What a clone of this transmitter should have too.</summary>
        Configuration,

        /// <summary>True of this board and probe alone.</summary>
        Board,

        /// <summary>Stored, but neither listed nor set by name.</summary>
        Hidden,
    }
}
