using OpenRtd.Diagnostics;

namespace Desktop.Tests;

/// <summary>What a new condition must have, and what the released ones must keep.</summary>
[TestClass]
public class ConditionTests
{
    private static readonly Condition[] Singles = [.. Enum.GetValues<Condition>().Where(condition => long.IsPow2((long)condition))];

    [TestMethod]
    public void EachHasANameAndARowInTheManual()
    {
        string manual = File.ReadAllText(Repository.PathOf("docs/reference/conditions.md"));
        foreach (Condition condition in Singles)
        {
            Assert.IsFalse(condition.Name().StartsWith("condition-", StringComparison.Ordinal), $"{condition} has no line in ConditionText");
            string row = condition == Condition.DacUpset
                ? "| | `dac-upset` | log only |"
                : $"| {condition.BitNumber()} | `{condition.Name()}` | {(condition == Condition.Multidrop ? "none" : CategoryOf(condition).Name())} |";
            Assert.IsTrue(manual.Contains(row, StringComparison.Ordinal), $"docs/reference/conditions.md lacks {row}");
        }
    }

    [TestMethod]
    public void EachIsInOneCategoryAndFitsTheFieldPort()
    {
        Condition[] categories = [Condition.AnyFailure, Condition.AnyCheck, Condition.AnyOutOfSpec, Condition.AnyMaintenance];
        foreach (Condition condition in Singles.Except([Condition.Multidrop, Condition.DacUpset]))
        {
            Assert.AreEqual(1, categories.Count(category => category.HasFlag(condition)), $"the categories of {condition}");
            Assert.IsTrue(condition.Word() != 0 || condition.ExtensionWord() != 0, $"{condition} is above the extension word");
        }
    }

    [TestMethod]
    [DataRow((long)Condition.AnyFailure, 0x0023FFFFu)]
    [DataRow((long)Condition.AnyCheck, 0x001C0000u)]
    [DataRow((long)Condition.AnyOutOfSpec, 0x03C00000u)]
    [DataRow((long)Condition.AnyMaintenance, 0xBC000000u)]
    public void TheReleasedBitsKeepTheirCategories(long group, uint released) => Assert.AreEqual(released, (uint)((Condition)group).Word());

    private static Category CategoryOf(Condition condition)
    {
        var status = new DeviceStatus(new EventLog(), 0);
        status.Replace(status.Conditions, condition);
        return status.Category;
    }
}
