namespace SisEdge.Web.Serving;

/// <summary>A request that is not served. The message tells its sender why, and what to do.</summary>
internal sealed class RefusedException(int status, string message) : Exception(message)
{
    public int Status => status;
}
