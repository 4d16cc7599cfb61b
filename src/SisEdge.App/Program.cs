using SisEdge.App.Commands;

if (args is ["optimize", ..])
{
    Rehearsal.Start();
}

return await CommandLine.RunAsync(args);
