namespace OpenRtd.Diagnostics
{
    /// <summary>The NAMUR NE107 categories, in rising priority. Modbus sends these numbers.</summary>
    internal enum Category
    {
        Good,
        Maintenance,
        OutOfSpec,
        Check,
        Failure,
    }

    internal static class CategoryText
    {
        public static string Name(this Category category) => category switch
        {
            Category.Good => "good",
            Category.Maintenance => "maintenance",
            Category.OutOfSpec => "out-of-spec",
            Category.Check => "check",
            _ => "failure",
        };
    }
}
