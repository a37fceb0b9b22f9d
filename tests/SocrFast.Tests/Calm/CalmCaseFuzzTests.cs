using SocrFast.Formats.Studies;

namespace SocrFast.Tests.Calm;

public sealed class CalmCaseFuzzTests
{
    [Fact]
    public void A_mutated_case_gives_a_bracketed_value_or_an_input_error() => Fuzzer.Run(
        [
            """{"p": 1.5, "counts": [4, 0, 2], "familiarity": [1, 7, 3], "districtDistances": [[0, 3, 1], [3, 0, 2.5], [9, 2, 0]]}"""u8.ToArray(),
            """{"p": "inf", "calm": 6, "counts": [4, 1], "familiarity": [1, 1], "districtDistances": [[0, 3], [3, 0]]}"""u8.ToArray(),
        ],
        bytes =>
        {
            var question = CalmCase.Read(bytes, "case");
            CalmResult result = CalmMetric.Compute(question.Counts, question.Familiarity, question.DistrictDistances, question.P);
            Assert.InRange(result.Value, result.LowerBound, double.MaxValue);
        });
}
