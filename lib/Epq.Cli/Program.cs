using System.CommandLine;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Epq.Cli;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
Console.OutputEncoding = new UTF8Encoding(false);

// The first interrupt asks the work to stop and tidy up; a second ends the process.
using var stop = new CancellationTokenSource();
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
}

using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);

var root = new Command("epq", "Economic production quantity models with imperfect quality.")
{
    new System.CommandLine.Help.HelpOption { Recursive = true },
    new VersionOption(),
    BuildCommand.Build(stop.Token),
    BuildCommand.Run(stop.Token),
    VerifyCommand.Create(),
    SolveCommand.Create(stop.Token),
    ModelsCommand.Create(),
    JupyterCommand.Create(stop.Token),
    NewCommand.Create(),
    RefreshCommand.Create(stop.Token),
};
var call = root.Parse(args.Length > 0 ? args : ["--help"], new ParserConfiguration { ResponseFileTokenReplacer = null });
try
{
    return call.Errors.Count > 0
        ? throw new ArgumentException($"{string.Join(" ", call.Errors.Select(error => error.Message))} See 'epq --help'.")
        : call.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
}
catch (OperationCanceledException)
{
    Messages.Say("Stopped. Nothing was written.");
    return ExitStatus.Interrupted;
}
catch (Exception error) when (error is FailureException or ArgumentException or IOException or UnauthorizedAccessException)
{
    Messages.Say(error.Message);
    return error is FailureException ? ExitStatus.Failed : ExitStatus.Unusable;
}
