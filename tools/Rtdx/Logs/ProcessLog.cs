using OpenRtd.Basics;

namespace Rtdx.Logs;

/// <summary>One row of a log.</summary>
/// <param name="Line">Where it is in the file.</param>
/// <param name="Time">Its time, as the file has it.</param>
/// <param name="Ms">Milliseconds since the log's first row.</param>
/// <param name="Value">In degrees Celsius, or in ohms.</param>
/// <param name="IsOhms">Which of the two.</param>
internal readonly record struct LogRow(int Line, string Time, double Ms, double Value, bool IsOhms);

/// <summary>A user's log: the rows that have a value, in rising time.</summary>
/// <param name="Rows">At least two.</param>
/// <param name="EmptyRows">How many more had no value.</param>
/// <param name="Unit">What the first row was written in.</param>
/// <param name="Notes">Whatever was assumed or mended in reading it.</param>
internal sealed record ProcessLog(LogRow[] Rows, int EmptyRows, Unit Unit, IReadOnlyList<string> Notes);

/// <summary>What the user said about a log, beyond what it says itself.</summary>
/// <param name="Unit">The values' unit, as one of <see cref="ValueUnit.Symbols"/>.</param>
/// <param name="Columns">TIME,VALUE or DATE,TIME,VALUE, by heading or number.</param>
/// <param name="Sheet">A workbook's sheet.</param>
/// <param name="DecimalMark">A point or a comma.</param>
/// <param name="TimeUnit">The times' unit, as one of <see cref="TimeHeading.Units"/>.</param>
/// <param name="DateOrder">How to read 01/02/03.</param>
internal sealed record LogOptions(string? Unit = null, string? Columns = null, string? Sheet = null, char? DecimalMark = null, string? TimeUnit = null, DateOrder? DateOrder = null);
