namespace Desktop.Tests;

/// <summary>Small pieces of code whose cost on nanoCLR is known, for <see cref="CostModelTests"/> to weave.</summary>
#pragma warning disable CA1051, CA1304, CA1305, CA1311, CA1822, CA1845 // Each is written as board code would be.
public static class CostSpecimens
{
    public interface IThing
    {
        void Idle();
    }

    public static int NinePlainInstructions(int a, int b) => (a * b) + (a * b) - a;

    public static void StaticCall() => Thing.Static();

    public static void InstanceCall(Thing thing) => thing.Idle();

    public static void InterfaceCall(IThing thing) => thing.Idle();

    public static void VirtualCall(Part part) => part.Idle();

    public static void DelegateCall(Action action) => action();

    public static void FieldIncrement(Thing thing) => thing.Field++;

    public static void ArrayReadAndWrite(int[] numbers) => numbers[0] = numbers[1];

    public static byte[] NewBytes(int count) => new byte[count];

    public static Thing NewObject() => new();

    public static string Concatenation(string text) => text + "literal";

    public static string IntToString(int number) => number.ToString();

    public static int Length(string text) => text.Length;

    public static char LastCharacter(string text) => text[1007];

    public static int IndexOf(string text) => text.IndexOf('q');

    public static string Substring(string text) => text.Substring(0, 4);

    public static string[] Split(string text) => text.Split(';');

    public static string ToLower(string text) => text.ToLower();

    public static char[] ToCharArray(string text) => text.ToCharArray();

    /// <summary>Picks one of 32 texts from a string that holds them all.</summary>
    public static int PickedLine(string lines) => lines.Split('\n')[7].IndexOf(':');

    /// <summary>Steps over 64 escapes with the string's own methods, each of which starts again from its beginning.</summary>
    public static int Escapes(string text, char[] stops)
    {
        int at = 1;
        for (int escapes = 0; escapes < 64 && at < text.Length; escapes++)
        {
            at = text.IndexOfAny(stops, at);
            at += text[at] == '"' ? 0 : 2;
        }

        return at;
    }

    /// <summary>Prints a number with three decimals.</summary>
    public static string Fixed(long thousandths)
    {
        string digits = thousandths.ToString().PadLeft(4, '0');
        int point = digits.Length - 3;
        return digits.Substring(0, point) + "." + digits.Substring(point);
    }

    public class Part
    {
        public virtual void Idle()
        {
        }
    }

    public sealed class Thing : IThing
    {
        public int Field;

        public static void Static()
        {
        }

        public void Idle()
        {
        }
    }
}
