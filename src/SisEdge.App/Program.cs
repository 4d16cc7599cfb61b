using SisEdge.App.Commands;

return await CommandLine.RunAsync(args);
