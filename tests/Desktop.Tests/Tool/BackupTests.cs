using System.Text.Json;
using OpenRtd.Settings;
using Rtdx.Transmitters;

namespace Desktop.Tests;

[TestClass]
public class BackupTests
{
    [TestMethod]
    public void EveryWordThatASettingTakesComesBackFromABackup()
    {
        (string Name, string Word)[] choices = [.. SettingTable.All.Where(setting => setting.Words is not null && setting.Scope != SettingScope.Hidden).SelectMany(setting => setting.Choices.Select(word => (setting.Name, word)))];
        Assert.Contains(("parity", "none"), choices);
        foreach ((string name, string word) in choices)
        {
            var backup = new Backup(new() { [name] = JsonSerializer.SerializeToElement(ConsoleValue.Typed(name, word)) });
            Assert.AreEqual($"set {name}={word}", new SettingsChange(backup.Values(withTrims: false)).Line);
        }
    }
}
