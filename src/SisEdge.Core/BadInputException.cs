namespace SisEdge.Core;

/// <summary>
/// Something that the user gave cannot be used. The message is for them: it says where, why and what to do.
/// </summary>
public class BadInputException(string message, Exception? inner = null) : Exception(message, inner);
