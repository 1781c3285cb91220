using System;
using OpenRtd.Measuring;
using OpenRtd.Sensors;
using OpenRtd.Settings;
using static System.Console;

namespace OpenRtd.Benchmarks
{
    /// <summary>Prints the ratios of docs/performance.md. It is meant for nanoCLR on a desktop.</summary>
    public static class Program
    {
        private const int Inputs = 10000;

        /// <summary>Runs for under a minute on a desktop.</summary>
        public static void Main()
        {
            MeasureHeap();
            var standard = new CallendarVanDusen(100, CallendarVanDusen.IecA, CallendarVanDusen.IecB, CallendarVanDusen.IecC, -200, 850);
            Work above = Usual(Sweep(standard, 0, 850));
            Work below = Usual(Sweep(standard, -200, 0));

            WriteLine("Conversion over the usual one, above and below 0 C:");
            foreach (string name in Key.Sensor.Entry().Choices)
            {
                Curve curve = ConfiguredCurve.Begin(SettingsFor(name));
                while (!curve.Prepare())
                {
                }

                var conversion = new Conversion(curve);
                while (conversion.Build() == null)
                {
                }

                // A curve that does not reach below zero is timed over all of its range twice.
                bool spansZero = curve.MinCelsius < 0;
                Work warm = Ours(conversion.Table!, Sweep(curve, spansZero ? 0 : curve.MinCelsius, curve.MaxCelsius));
                Work cold = Ours(conversion.Table!, Sweep(curve, curve.MinCelsius, spansZero ? 0 : curve.MaxCelsius));
                WriteLine("  " + name.PadRight(16) + Race.Ratio(warm, above).ToString("F2") + "  " + Race.Ratio(cold, below).ToString("F2"));
            }

            Work jumping = Ours(Iec60751Table.For(100), Sweep(standard, 0, 850, stride: 3881));
            WriteLine("  pt100, with noise about the edge of a segment           " + Race.Ratio(Ours(Iec60751Table.For(100), AboutAnEdge(standard)), above).ToString("F2"));
            WriteLine("  pt100, when every reading is a jump to another segment  " + Race.Ratio(jumping, above).ToString("F2"));
        }

        // With the largest table and the larger protocol. The statics were made before Main, and are not in this.
        private static void MeasureHeap()
        {
            uint before = nanoFramework.Runtime.Native.GC.Run(false);
            CannedBoard board = Running("table", Protocol.Modbus);
            board.ForgetFlash();
            WriteLine("Heap held by a running transmitter: " + (before - nanoFramework.Runtime.Native.GC.Run(false)).ToString() + " bytes");
            Cycles(board, 1);
        }

        private static CannedBoard Running(string sensor, Protocol protocol)
        {
            var board = new CannedBoard();
            FinishWork(board);
            Configuration settings = SettingsFor(sensor);
            settings[Key.Wires] = 4;
            settings[Key.Protocol] = (int)protocol;
            board.Firmware.Device.Change(settings);
            FinishWork(board);
            Cycles(board, 100);
            return board.Firmware.Device.Status.HasValue ? board : throw new InvalidOperationException("The canned board gives no reading.");
        }

        private static void FinishWork(CannedBoard board)
        {
            while (board.Firmware.IsWorking)
            {
                board.Firmware.Serve();
            }
        }

        private static void Cycles(CannedBoard board, int count)
        {
            Transmitter firmware = board.Firmware;
            CannedConverter converter = board.Converter;
            for (; count > 0; count--)
            {
                board.NowMs += 20;
                converter.HasResult = true;
                firmware.Poll();
            }
        }

        private static Configuration SettingsFor(string sensor)
        {
            Configuration settings = Configuration.Factory();
            SettingText.Assign(Key.Sensor.Entry(), sensor, settings);
            if (sensor == "ntc")
            {
                settings[Key.Rref] = 10000;
                settings[Key.R0] = 2252;
                settings[Key.Beta] = 3976;
            }
            else if (sensor == "table")
            {
                var points = new float[2 * TableCurve.MaxPoints];
                for (int point = 0; point < TableCurve.MaxPoints; point++)
                {
                    points[2 * point] = (16 * point) - 200;
                    points[(2 * point) + 1] = 20 + (point * (6.6f - (0.015f * point)));
                }

                settings.Points = points;
                settings[Key.Interpolation] = 1;
            }

            return settings;
        }

        // Resistances at evenly spread temperatures. From 0 to 850 degrees in order, they are a process that moves 4 K a second.
        private static float[] Sweep(Curve curve, float fromCelsius, float toCelsius, int stride = 1)
        {
            var ohms = new float[Inputs];
            for (int index = 0; index < Inputs; index++)
            {
                ohms[index] = curve.Ohms(fromCelsius + ((toCelsius - fromCelsius) * ((index * stride % Inputs) + 0.5f) / Inputs));
            }

            return ohms;
        }

        // The curve's equation changes at 0 degrees, so two segments meet there.
        private static float[] AboutAnEdge(Curve curve) => Sweep(curve, -0.1f, 0.1f, stride: 4999);

        private static Work Ours(LookupTable table, float[] ohms) => () =>
        {
            LookupTable subject = table;
            foreach (float input in ohms)
            {
                subject.Celsius(input);
            }

            return Inputs;
        };

        private static Work Usual(float[] ohms)
        {
            var usual = new UsualConversion(100);
            var inputs = new double[Inputs];
            for (int index = 0; index < Inputs; index++)
            {
                inputs[index] = ohms[index];
            }

            return () =>
            {
                UsualConversion subject = usual;
                foreach (double input in inputs)
                {
                    subject.Celsius(input);
                }

                return Inputs;
            };
        }
    }
}
