using System.Text;
using System.Text.Json;
using SocrFast.Native;

namespace SocrFast.Tests.Native;

/// <summary>What stands behind the C interface's jobs. The published library is tested from C and from Python.</summary>
public class JobTests
{
    private static readonly string Small = Folders.Repository("instances/small-12.json");

    [Fact]
    public void A_job_plans_as_the_command_does()
    {
        var job = new Job();

        Reply reply = job.Solve(Small, """{"iterations": 200, "seed": 3, "depart": "08:30", "spread": 10}"""u8.ToArray());

        CommandResult command = Socr.Run(
            "solve", Small, "--iterations", "200", "--seed", "3", "--depart", "08:30", "--spread", "10", "--out", "-");
        Assert.Equal(command.Code, (int)reply.Code);
        Assert.Equal(command.Output, Key(job.Text("plan", "json"), "text"));
    }

    [Fact]
    public void A_job_that_is_cancelled_first_does_not_search()
    {
        var job = new Job();
        job.Cancel();

        Reply reply = job.InTurn(own => own.Solve(Small, """{"timeLimit": 100000}"""u8.ToArray()));

        Assert.Contains(reply.Code, new[] { Code.Done, Code.Incomplete, Code.Cancelled });
    }

    [Theory]
    [InlineData("""{"couriers": 2}""", "the option \"couriers\" is for a table")]
    [InlineData("""{"rounding": "none"}""", "the option \"rounding\" is for")]
    [InlineData("""{"rounding": "up"}""", "dimacs")]
    [InlineData("""{"timeLimit": -1}""", "the option \"timeLimit\"")]
    [InlineData("""{"depot": [1, 2, 3]}""", "two coordinates")]
    [InlineData("""{"columns": {"id": "a", "ID": "b"}}""", "duplicate")]
    [InlineData("""{"serverTimeout": 5}""", "the option \"serverTimeout\" is for a routing server")]
    [InlineData("""{"tiles": "http://localhost/{z}/{x}/{y}.png"}""", "the option \"tiles\" needs latitude")]
    [InlineData("""{"maxStops": 3}""", "unknown key")]
    public void A_bad_option_is_named_by_its_key(string options, string words)
    {
        Reply reply = new Job().InTurn(job => job.Solve(Small, Encoding.UTF8.GetBytes(options)));

        Assert.Equal(Code.BadInput, reply.Code);
        Assert.Contains(words, Key(reply, "error"));
        Assert.DoesNotContain("--", Key(reply, "error"));
    }

    [Theory]
    [InlineData("""{"alpha": 20, "iterations": 1}""", "For 20%, give 0.2")]
    [InlineData("""{"alpha": 0.2, "objective": "sor", "iterations": 1}""", "change nothing")]
    [InlineData("""{"lateCost": 5, "iterations": 1}""", "changes nothing")]
    [InlineData("""{"spread": 0.25, "iterations": 1}""", "For 0.25 hours, give 15")]
    public void A_job_warns_as_the_command_does(string options, string words)
    {
        Reply reply = new Job().Solve(Small, Encoding.UTF8.GetBytes(options));

        string warning = Assert.Single(JsonDocument.Parse(reply.Json).RootElement.GetProperty("warnings").EnumerateArray()).GetString()!;
        Assert.Contains(words, warning);
        Assert.DoesNotContain("--", warning);
    }

    [Fact]
    public void A_check_warns_of_an_objective_that_it_does_not_know()
    {
        var job = new Job();
        job.Add("plan.json", """{"objective": "fastest", "routes": []}"""u8.ToArray());

        Reply reply = job.Check(Small, "plan.json", "{}"u8.ToArray());

        Assert.Contains("is not known, and was read as socr", reply.Json);
    }

    [Fact]
    public void A_mistyped_choice_gets_a_guess() =>
        Tables.Day.Refused(() => new Job().Solve(Small, """{"objective": "on-time"}"""u8.ToArray()), "Did you mean ontime?");

    [Fact]
    public void Two_columns_are_named_in_one_option()
    {
        var job = new Job();
        job.Add("mon.csv", "id,GPS N,GPS W\na,41.1512,-8.6123\nb,41.1634,-8.6245\n"u8.ToArray());

        Tables.Day.Refused(
            () => job.Solve("mon.csv", "{}"u8.ToArray()),
            """as in {"lat": "GPS N", "lon": "GPS W"} in the option "columns".""");
    }

    [Fact]
    public void A_workbook_is_not_given_as_text()
    {
        var job = new Job();
        job.Solve(Small, """{"iterations": 10}"""u8.ToArray());

        Assert.Throws<InputException>(() => job.Text("plan", "xlsx"));
    }

    [Fact]
    public void A_job_holds_only_so_many_files()
    {
        var job = new Job();
        for (int file = 0; file < JobFiles.MostInMemory; file++)
            job.Add($"{file}.csv", []);

        Assert.Equal(Code.Done, job.Add("0.csv", []).Code);
        Assert.Throws<InputException>(() => job.Add("more.csv", []));
    }

    [Fact]
    public void An_input_is_never_overwritten()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("day.json", File.ReadAllBytes(Small));
        var job = new Job();
        job.Solve(path, """{"iterations": 10}"""u8.ToArray());

        Assert.Throws<InputException>(() => job.Write("plan", path));
        Assert.Equal(File.ReadAllBytes(Small), File.ReadAllBytes(path));
    }

    private static string Key(Reply reply, string key) => JsonDocument.Parse(reply.Json).RootElement.GetProperty(key).GetString()!;
}
