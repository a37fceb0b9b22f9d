using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using SocrFast.Formats;
using SocrFast.Formats.Files;
using SocrFast.Formats.Requests;
using SocrFast.Learning;

namespace SocrFast.Native;

/// <summary>One solve, check or fit through the C interface, and then its result.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A source with no timer holds nothing to free.")]
internal sealed class Job
{
    private readonly Lock _turn = new();
    private readonly CancellationTokenSource _cancellation = new();
    private readonly JobFiles _files = new();
    private readonly Remarks _remarks = new();
    private Documents _documents = Documents.None;

    public void Cancel() => _cancellation.Cancel();

    /// <summary>Makes one call, when no other is under way. An error comes with the warnings that may explain it.</summary>
    public Reply InTurn(Func<Job, Reply> call)
    {
        lock (_turn)
            return Reply.Guarded(() => call(this), _remarks.MoveTo);
    }

    public Reply Add(string name, byte[] bytes)
    {
        _files.Add(name, bytes);
        return Reply.Of(Code.Done, _remarks.MoveTo);
    }

    public Reply Solve(string name, byte[] json)
    {
        long started = Stopwatch.GetTimestamp();
        JobOptions options = JobOptions.OfSolve(json);
        Request request = RequestFor(name, options);
        var reader = new JobReader(options, _files, _remarks, _cancellation.Token);
        Instance instance = reader.ReadInstance(name, request);
        if (options.Text("start") is { } start)
            request = request with { Options = request.Options with { Start = reader.ReadPlan(start, instance).Routes } };

        long waited = (long)(reader.ServerWait.TotalSeconds * Stopwatch.Frequency);
        Plan plan = request.Solve(instance, started + waited, _cancellation.Token);
        _remarks.Warnings.OfShortfall(plan, _cancellation.IsCancellationRequested);
        return Keep(reader.DocumentOf(instance, plan), plan.IsFull);
    }

    public Reply Check(string name, string planName, byte[] json)
    {
        JobOptions options = JobOptions.OfCheck(json);
        Request request = RequestFor(name, options);
        var reader = new JobReader(options, _files, _remarks, _cancellation.Token);
        Instance instance = reader.ReadInstance(name, request);

        Plan given = reader.ReadPlan(planName, instance);
        foreach (string warning in given.Warnings)
            _remarks.Warn(warning);

        CheckResult result = PlanChecker.Check(instance, given, request.Options.Depart);
        return Keep(reader.DocumentOf(instance, result.Plan) with { Faults = result.Faults }, result.Faults.Count == 0);
    }

    public Reply Fit(string name, byte[] json)
    {
        FitResult fit = new JobReader(JobOptions.OfFit(json), _files, _remarks, _cancellation.Token).Fit(name);
        _documents = Documents.Of(fit);
        foreach (string warning in fit.Model.Warnings)
            _remarks.Warn(warning);
        foreach (LeftOut entry in fit.History.LeftOut)
            _remarks.Tell($"Left out {entry}.");
        return Reply.Of(Code.Done, reply =>
        {
            reply.Raw("model", _documents.Text("model", "json")).Text("verdict", fit.Verdict);
            _remarks.MoveTo(reply);
        });
    }

    public Reply Text(string document, string format)
    {
        string text = _documents.Text(document, format);
        return Reply.Of(Code.Done, reply => _remarks.MoveTo(reply.Text("text", text)));
    }

    public Reply Write(string document, string path)
    {
        Action<Stream> write = _documents.WriterFor(document, path);
        OutputFile.Check(path, _files.Paths);
        OutputFile.Write(path, write);
        return Reply.Of(Code.Done, _remarks.MoveTo);
    }

    private Request RequestFor(string name, JobOptions options)
    {
        Request request = options.RequestFor(name);
        if (options.Has("alpha") || request.Options.ReferenceDistance is not null)
            _remarks.Warnings.OfBudget(request.Options.Objective);
        if (options.Has("lateCost"))
            _remarks.Warnings.OfLateCost(request.Options.Objective);
        _remarks.Warnings.OfPercent(request.Options.Alpha);
        _remarks.Warnings.OfSpread(request.SpreadHours);
        return request;
    }

    private Reply Keep(PlanDocument document, bool isFull)
    {
        _documents = Documents.Of(document);
        _remarks.Warnings.OfPlan(document);
        return Reply.Of(isFull ? Code.Done : Code.Incomplete, reply =>
        {
            reply.Raw("plan", PlanFile.ToJson(document.Plan));
            reply.Boolean("isFull", isFull).Texts("faults", document.Faults);
            _remarks.MoveTo(reply);
        });
    }
}
