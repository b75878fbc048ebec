namespace SatSched.Solver;
internal static class Knob { public static string Note = ""; public static double Get(string name, double usual) => Environment.GetEnvironmentVariable("K" + name) is { } v ? double.Parse(v, System.Globalization.CultureInfo.InvariantCulture) : usual; }
