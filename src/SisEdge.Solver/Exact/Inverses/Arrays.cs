namespace SisEdge.Solver.Exact.Inverses;

internal static class Arrays
{
    public static T[] Resized<T>(T[] array, int length)
    {
        var resized = new T[length];
        Array.Copy(array, resized, Math.Min(array.Length, length));
        return resized;
    }
}
