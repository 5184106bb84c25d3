namespace Takt.Compiler.Support;

/// <summary>The numerical functions of ST.</summary>
public static class Maths
{
    public static float AbsFloat32(float x) => MathF.Abs(x);

    public static double AbsFloat64(double x) => Math.Abs(x);

    public static float SqrtFloat32(float x) => MathF.Sqrt(x);

    public static double SqrtFloat64(double x) => Math.Sqrt(x);

    public static float TruncateFloat32(float x) => MathF.Truncate(x);

    public static double TruncateFloat64(double x) => Math.Truncate(x);

    public static double Ln(double x) => Math.Log(x);

    public static double Log(double x) => Math.Log10(x);

    public static double Exp(double x) => Math.Exp(x);

    public static double Sin(double x) => Math.Sin(x);

    public static double Cos(double x) => Math.Cos(x);

    public static double Tan(double x) => Math.Tan(x);

    public static double Asin(double x) => Math.Asin(x);

    public static double Acos(double x) => Math.Acos(x);

    public static double Atan(double x) => Math.Atan(x);

    public static double Atan2(double y, double x) => Math.Atan2(y, x);

    public static double Power(double x, double y) => Math.Pow(x, y);
}
