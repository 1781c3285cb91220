namespace OpenRtd.Settings
{
    /// <summary>Finds the <see cref="SettingDefinitions"/> by id, by name and by scope.</summary>
    internal static class SettingTable
    {
        /// <summary>Those of the configuration, then the board's, and then the hidden ones.</summary>
        public static readonly Setting[] All;

        /// <summary>One more than the highest id.</summary>
        public static readonly int IdLimit;
        public static readonly int TextCount;

        // An id is one byte.
        private const int PossibleIds = 256;

        private static readonly int FirstOfTheBoard;
        private static readonly int FirstHidden;

        // By id: the place in All, and for a text its place among the texts.
        private static readonly byte[] Places = new byte[PossibleIds];
        private static readonly byte[] TextPlaces = new byte[PossibleIds];

        static SettingTable()
        {
            Setting[] configuration = SettingDefinitions.OfTheConfiguration();
            Setting[] board = SettingDefinitions.OfTheBoard();
            Setting[] hidden = SettingDefinitions.Hidden();
            FirstOfTheBoard = configuration.Length;
            FirstHidden = FirstOfTheBoard + board.Length;
            All = new Setting[FirstHidden + hidden.Length];
            configuration.CopyTo(All, 0);
            board.CopyTo(All, FirstOfTheBoard);
            hidden.CopyTo(All, FirstHidden);
            for (int place = 0; place < All.Length; place++)
            {
                int id = (int)All[place].Id;
                Places[id] = (byte)place;
                IdLimit = id < IdLimit ? IdLimit : id + 1;
                if (All[place].IsText)
                {
                    TextPlaces[id] = (byte)TextCount;
                    TextCount++;
                }
            }
        }

        public static Setting Entry(this Key key) => All[Places[(int)key]];

        /// <summary>From a setting of the first input to the same one of either, counted from 0.</summary>
        public static Key Of(this Key first, int input) => input == 0 ? first : OfTheSecondInput(first);

        /// <summary>Of a text setting, from 0 to under <see cref="TextCount"/>.</summary>
        public static int TextPlaceOf(Key key) => TextPlaces[(int)key];

        public static SettingScope ScopeOf(Key key)
        {
            int place = Places[(int)key];
            if (place >= FirstHidden)
            {
                return SettingScope.Hidden;
            }

            return place >= FirstOfTheBoard ? SettingScope.Board : SettingScope.Configuration;
        }

        public static Key[] ConfigurationKeys() => KeysBetween(0, FirstOfTheBoard);

        public static Key[] BoardKeys() => KeysBetween(FirstOfTheBoard, FirstHidden);

        /// <summary>The setting that users call by this lower-case name, or null.</summary>
        public static Setting? Named(string name)
        {
            foreach (Setting setting in All)
            {
                if (setting.Name == name && setting.Scope != SettingScope.Hidden)
                {
                    return setting;
                }
            }

            return null;
        }

        /// <summary>The setting with this number, or null.</summary>
        public static Setting? WithId(Key id) => (int)id < IdLimit && id.Entry().Id == id ? id.Entry() : null;

        private static Key OfTheSecondInput(Key first) => first switch
        {
            Key.Lead => Key.Lead2,
            Key.RrefGain => Key.RrefGain2,
            Key.SensorGain => Key.SensorGain2,
            Key.SensorOffset => Key.SensorOffset2,
            Key.LowerTrimPoint => Key.LowerTrimPoint2,
            Key.UpperTrimPoint => Key.UpperTrimPoint2,

            // Both inputs share the rest.
            _ => first,
        };

        private static Key[] KeysBetween(int firstPlace, int endPlace)
        {
            var keys = new Key[endPlace - firstPlace];
            for (int index = 0; index < keys.Length; index++)
            {
                keys[index] = All[firstPlace + index].Id;
            }

            return keys;
        }
    }
}
