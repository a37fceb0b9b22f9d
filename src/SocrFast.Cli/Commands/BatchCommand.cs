using CommandLine;
using SocrFast.Cli.Batch;
using SocrFast.Cli.Options;
using SocrFast.Formats;
using SocrFast.Formats.Files;
using SocrFast.Formats.Json;
using SocrFast.Formats.Requests;
using SocrFast.Formats.Tables;
using SocrFast.Formats.Vrplib;

namespace SocrFast.Cli.Commands;

[Verb("batch", HelpText = "Solve many instances side by side, with one line of JSON for each.")]
[Example("socr batch days.jsonl --time-limit 1 > plans.jsonl")]
[Example("socr batch days --shard 0/4 --out plans")]
internal sealed class BatchCommand : SinglePlanOptions, ICommand
{
    [Value(0, MetaName = "INPUT", Required = true,
        HelpText = "A folder of instances, a file with one on each line, or - for such lines on standard input. "
            + "An instance may carry its own \"options\".")]
    public string Input { get; set; } = "";

    [Option("out", MetaValue = "FOLDER", HelpText = "Also give each plan a file. A rerun solves only what is missing or has changed.")]
    public string? Output { get; set; }

    [Option("shard", MetaValue = "I/N", HelpText = "Take every Nth instance, beginning with the Ith, from 0. Default: 0/1.")]
    public string Part { get; set; } = "0/1";

    [Option("start", MetaValue = "PLAN", HelpText = "Begin every instance from this plan.")]
    public string? Start { get; set; }

    /// <summary>An option for tables says that a folder's instances are its tables.</summary>
    private bool ReadsTables => Table.FirstGiven is not null;

    public int Run(CommandContext context)
    {
        if (Roads.AreGiven)
            throw new InputException("batch takes no routing server. Keep a day's road legs with `socr convert`, and give it that file.");

        int workers = ToSolveOptions(Input).Threads;
        var shard = Shard.Parse(Part);
        double? spread = OptionValues.SpreadHours(Spread);
        bool isFolder = Input != CommandContext.Standard && InputFile.IsFolder(Input);
        RefuseMisuse(isFolder);
        context.Warnings.OfPercent(Alpha);
        WarnOfIdleLateCost(context);
        context.Outputs.Check([CommandContext.Standard]);

        using InputStream? lines = isFolder ? null : OpenLines(context);
        string[] otherInputs = [.. Table.Inputs.Append(Start).OfType<string>()];
        List<BatchItem> files = isFolder ? BatchItem.InFolder(Input, tables: ReadsTables, otherInputs) : [];
        PlanFolder? folder = Output is null or CommandContext.Standard ? null : new PlanFolder(Output, files, [Input, .. otherInputs]);
        ReadSettings settings = ToReadSettings(context);
        var worker = new BatchWorker((item, warn) => Prepare(item, settings with { Warn = warn }, spread), folder);
        IEnumerable<BatchItem> items = lines is null ? files : BatchItem.InLines(lines, CommandContext.NameOf(Input));
        return Print(Pipeline.Map(shard.Take(items), worker.Run, workers, context.Cancellation), context);
    }

    private static int Print(IEnumerable<BatchResult> results, CommandContext context)
    {
        long count = 0, kept = 0, failed = 0;
        bool metBug = false;
        foreach (BatchResult result in results)
        {
            byte[] line = System.Text.Encoding.UTF8.GetBytes(result.Line + "\n");
            context.Outputs.Write(CommandContext.Standard, output => output.Write(line));
            foreach (string warning in result.Warnings)
                context.Warn(warning);
            count++;
            kept += result.IsKept ? 1 : 0;
            failed += result.Code == ExitCode.Done ? 0 : 1;
            metBug |= result.Code == ExitCode.Bug;
            context.Progress.Show($"{Wording.Count(count, "instance")} done");
            if (context.IsOutputClosed())
                break;
        }

        context.Progress.End();
        if (count == 0 && !context.Cancellation.IsCancellationRequested)
            context.Warn("there was no instance to solve. Check the input, and any --shard.");
        if (kept > 0)
            context.Tell($"Kept {Wording.Count(kept, "plan")} of {count:N0} from an earlier run.");
        if (failed > 0)
            context.Warn($"no full plan for {failed:N0} of {Wording.Count(count, "instance")}. Each one's line gives the reason.");
        return metBug ? ExitCode.Bug : failed > 0 ? ExitCode.Incomplete : ExitCode.Done;
    }

    private void RefuseMisuse(bool isFolder)
    {
        if (Table.FirstGiven is { } option && !isFolder)
            throw new InputException($"{option} is for tables of stops. Name a folder of them, or leave it out.");
        if (Rounding is not null && !isFolder)
            throw new InputException("--rounding is for .vrp files. Name a folder of them, or leave it out.");
        if (Start is not null && !InputFile.Exists(Start))
        {
            throw new InputException($"--start is {Wording.Quote(Start)}, and there is no such file. "
                + "Name a plan's file, or give each instance a \"start\" under its \"options\".");
        }
    }

    private InputStream OpenLines(CommandContext context)
    {
        InputStream input = context.Open(Input);
        string extension = InputFile.Extension(Input);
        bool isOneDocument = input.Start is [(byte)'[', (byte)'\r' or (byte)'\n', ..]
            || (extension == ".json" && input.Start is [(byte)'[', ..] or [(byte)'{', (byte)'\r' or (byte)'\n', ..]);
        if (!isOneDocument && !VrplibFormats.Handles(Input) && !TableFormats.Handles(extension))
            return input;

        input.Dispose();
        throw new InputException($"{CommandContext.NameOf(Input)}: this is not JSON Lines, with a whole instance on each line. "
            + "Name its folder, or use socr solve for one instance.");
    }

    /// <summary>The batch's threads go to instances side by side, so each has one, unless its own options ask for more.</summary>
    private BatchTask Prepare(BatchItem item, ReadSettings settings, double? spread)
    {
        ReadOnlyMemory<byte> bytes = item.Read();
        Instance instance = item.IsJson
            ? InstanceJsonReader.Read(bytes, item.Name, RequestJson.Key)
            : InstanceFile.Read(item.Name, settings);
        IReadOnlyList<Route>? start = Start is null ? null : PlanFile.Read(Start, instance, settings).Routes;
        var request = new Request(ToSolveOptions(item.Name) with { Threads = 1, Start = start }) { SpreadHours = spread };
        if (item.IsJson)
            request = RequestJson.ReadCarried(bytes, item.Name, request);

        // A table says only part of its instance; the rest comes from the model and from options.
        string Rest() => ReadsTables ? InstanceFile.ToJson(instance) : $"{Rounding}";
        return new BatchTask(instance, request, () => Fingerprint.Empty.With(bytes.Span).With(Rest()));
    }
}
