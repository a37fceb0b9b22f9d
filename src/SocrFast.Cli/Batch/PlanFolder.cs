using System.Text;
using SocrFast.Formats;
using SocrFast.Formats.Files;
using SocrFast.Formats.Json;

namespace SocrFast.Cli.Batch;

/// <summary>The folder of <c>--out</c>, which remembers what each plan was made from. Shards on many machines may share it.</summary>
/// <remarks>
/// A plan's stamp is a fingerprint of its input, its options and its own bytes. The stamp is written first, so wherever a run is killed,
/// a plan either matches its stamp or is made again.
/// </remarks>
internal sealed class PlanFolder
{
    private readonly string _plans;
    private readonly string _stamps;

    /// <summary>Creates the folder, and refuses one that cannot be written or is the input.</summary>
    public PlanFolder(string path, string input, IReadOnlyList<BatchItem> files)
    {
        (_plans, _stamps) = (path, Path.Combine(path, ".stamps"));
        if (files.GroupBy(file => file.PlanName).FirstOrDefault(same => same.Count() > 1) is { } clash)
            throw new InputException($"{string.Join(" and ", clash.Select(file => file.Name))} would both be planned into {clash.Key}. Rename one.");

        Guard(() => Directory.CreateDirectory(path));
        foreach (BatchItem file in files.Take(1))
            OutputFile.Check(Path.Combine(path, Path.GetFileName(file.Name)), file.Name);
        OutputFile.Check(Path.Combine(path, "000001.json"), input);
        Guard(() => Directory.CreateDirectory(_stamps));
    }

    /// <summary>The plan that an earlier run made for the same task, if it is there and untouched.</summary>
    public Plan? Find(string name, Fingerprint task)
    {
        (string plan, string stamp) = PathsOf(name);
        try
        {
            byte[] bytes = File.ReadAllBytes(plan);
            return File.ReadAllText(stamp) == task.With(bytes).ToString() ? PlanFile.Parse(bytes, plan) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Store(string name, Fingerprint task, PlanDocument document)
    {
        (string plan, string stamp) = PathsOf(name);
        using var bytes = new MemoryStream();
        PlanJson.Write(bytes, document);
        OutputFile.Write(stamp, file => file.Write(Encoding.ASCII.GetBytes(task.With(bytes.ToArray()).ToString())));
        OutputFile.Write(plan, bytes.WriteTo);
    }

    /// <summary>Removes what an earlier run made from an input that now fails, so that it cannot pass for the answer.</summary>
    public void Forget(string name) => Guard(() =>
    {
        (string plan, string stamp) = PathsOf(name);
        if (File.Exists(stamp) && File.Exists(plan))
            File.Delete(plan);
        File.Delete(stamp);
    });

    private (string Plan, string Stamp) PathsOf(string name) => (Path.Combine(_plans, name), Path.Combine(_stamps, name + ".stamp"));

    private void Guard(Action act)
    {
        try
        {
            act();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"--out is \"{_plans}\", which cannot serve as a folder ({error.Message.TrimEnd('.')}). "
                + "Name a folder that you may write to.", error);
        }
    }
}
