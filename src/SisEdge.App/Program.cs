using SisEdge.App.Commands;

if (args is ["optimize", ..])
{
    JitWarmUp.Start();
}

return await CommandLine.RunAsync(args);
