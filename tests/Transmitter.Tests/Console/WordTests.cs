#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using OpenRtd.Simulator;

namespace OpenRtd.Tests
{
    /// <summary>How a line is taken apart into words, numbers and points. In the rows, ~ stands for 300 of one character, which is several slices.</summary>
    [TestClass]
    public class WordTests
    {
        [TestMethod]
        [DataRow("~set~urv~=~50~", " ", "urv", "50")]
        [DataRow("set tag= urv=50", " ", "tag urv", "\"\"\nurv=50")]
        [DataRow("set tag=urv=50", " ", "tag urv", "\"urv=50\"\nurv=100")]
        [DataRow("set tag=\"a \\\" b\"urv=50", " ", "tag urv", "\"a \\\" b\"\nurv=50")]
        [DataRow("set urv=+~50.~", "0", "urv", "50")]
        [DataRow("set urv=5~e-299", "0", "urv", "50")]
        [DataRow("set urv=.~5E+~302", "0", "urv", "50")]
        [DataRow("set points=[~0~:~100~;~10:104~]", " ", "points", "[0:100;10:104]")]
        [DataRow("set points=[~]", " ", "points", "[]")]
        public void AnyAmountOfPaddingLeavesTheValueAsItIs(string line, string padding, string names, string values)
        {
            var bench = new Bench();
            Rig.Ok(bench, Expand(line, padding));
            Assert.AreEqual(names.Split(' ')[0] + "=" + values, Rig.Ok(bench, "get " + names));
        }

        [TestMethod]
        [DataRow("set points=[~]", ";", "too many points")]
        [DataRow("set points=[0~100]", ":", "point 1 is not degC:ohms")]
        [DataRow("set points=[0:100;1~0:104]", " ", "point 2 is not a number")]
        [DataRow("set points=[0:100~", " ", "the closing ] is missing")]
        [DataRow("set tag=\"a\\\"~", " ", "the closing \" is missing")]
        [DataRow("set tag=\"~\"", "\\", "the text in quotes is too long")]
        [DataRow("set damping=~", ".", "damping is not a number: write it as")]
        [DataRow("set damping=~,", "0", "damping is not a number: write a decimal point")]
        [DataRow("set damping=~", "1", "damping is far out of range")]
        [DataRow("set date=~", "-", "date is not valid")]
        [DataRow("get ~ ~", "k", "is given twice")]
        [DataRow("get ~1 ~2", "k", "unknown setting")]
        public void ALongMistakeIsRefusedLikeAShortOne(string line, string padding, string error) => Rig.Refused(new Bench(), Expand(line, padding), error);

        private static string Expand(string line, string padding)
        {
            string[] parts = line.Split('~');
            string text = parts[0];
            for (int part = 1; part < parts.Length; part++)
            {
                text += new string(padding[0], 300) + parts[part];
            }

            return text;
        }
    }
}
