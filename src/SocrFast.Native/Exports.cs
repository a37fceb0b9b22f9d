using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SocrFast.Cli;
using SocrFast.Formats;
using SocrFast.Formats.Json;
using SocrFast.Formats.Requests;

namespace SocrFast.Native;

/// <summary>The functions of socr.h. An exception that left one of them would end the host's process.</summary>
internal static unsafe class Exports
{
    [UnmanagedCallersOnly(EntryPoint = "socr_solve", CallConvs = [typeof(CallConvCdecl)])]
    public static int Solve(byte* instance, byte* options, nint* result)
    {
        if (result is null)
            return ExitCode.BadInput;

        try
        {
            (int code, string json) = Answer(instance, options);
            *result = Marshal.StringToCoTaskMemUTF8(json);
            return code;
        }
        catch (OutOfMemoryException)
        {
            *result = 0;
            return ExitCode.Bug;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "socr_free", CallConvs = [typeof(CallConvCdecl)])]
    public static void Free(nint result) => Marshal.FreeCoTaskMem(result);

    private static (int Code, string Json) Answer(byte* instance, byte* options)
    {
        try
        {
            long started = Stopwatch.GetTimestamp();
            Request request = RequestJson.Read(Bytes(options, "options", "Pass \"{}\" for the defaults."), "options", new Request(new SolveOptions()));
            Plan plan = request.Solve(InstanceFile.Parse(Bytes(instance, "instance", "Pass the instance as JSON text.")), started, CancellationToken.None);
            return (plan.IsFull ? ExitCode.Done : ExitCode.Incomplete, request.Reply(plan));
        }
        catch (Exception error)
        {
            return (error is InputException ? ExitCode.BadInput : ExitCode.Bug, JsonOutput.Line(json => json.Object().Text("error", Request.Explain(error)).End()));
        }
    }

    private static byte[] Bytes(byte* text, string name, string cure) =>
        text is null ? throw new InputException($"{name}: it is a null pointer. {cure}") : MemoryMarshal.CreateReadOnlySpanFromNullTerminated(text).ToArray();
}
