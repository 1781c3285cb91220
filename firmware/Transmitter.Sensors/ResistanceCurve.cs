namespace OpenRtd.Sensors
{
    /// <summary>No conversion: what other curves give in degrees, this one gives in ohms.</summary>
    internal sealed class ResistanceCurve : Curve
    {
        // Noise at the very top of the range raises no alarm.
        private const float WithMargin = 1.004f;

        public ResistanceCurve(float mostOhms)
        {
            MaxCelsius = mostOhms;
            JointsAreOhms = true;
            Joints = new[] { 0, mostOhms * WithMargin };
        }

        public override float Ohms(float celsius) => celsius;

        public override float Celsius(float ohms) => ohms;
    }
}
