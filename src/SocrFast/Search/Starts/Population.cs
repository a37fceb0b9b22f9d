namespace SocrFast.Search;

/// <summary>The good plans that starts have found, kept unlike one another so that crossing them still finds something new.</summary>
internal sealed class Population(Region region, int capacity)
{
    /// <summary>Two plans are alike if they differ in at most this share of the stops.</summary>
    private const double Alike = 0.15;

    private readonly List<Member> _members = [];

    public int Count => _members.Count;

    public Solution Best => _members[0].Solution;

    /// <summary>The better of two members drawn at random, other than a given one if there is a choice.</summary>
    public Solution Pick(Rng rng, Solution? except = null)
    {
        List<Member> choice = Count > 1 ? _members.FindAll(member => member.Solution != except) : _members;
        return choice[Math.Min(rng.Below(choice.Count), rng.Below(choice.Count))].Solution;
    }

    /// <summary>Takes a plan in, unless a better member is like it. It drives out worse ones that are, or else the worst.</summary>
    /// <returns>Whether it is the best so far.</returns>
    public bool Offer(Solution solution)
    {
        var newcomer = new Member(solution, region);
        int rank = _members.FindIndex(member => solution.Score.IsBetterThan(member.Solution.Score)) is >= 0 and var found ? found : Count;
        bool IsAlike(Member member) => member.DistanceTo(newcomer) <= Alike * region.StopCount;
        if (_members.Take(rank).Any(IsAlike))
            return false;

        _members.RemoveAll(IsAlike);
        _members.Insert(rank, newcomer);
        if (Count > capacity)
            _members.RemoveAt(capacity);
        return rank == 0;
    }

    private sealed class Member
    {
        private readonly int[] _before, _after, _courier;
        private readonly int[]? _counts;

        public Member(Solution solution, Region region)
        {
            Solution = solution;
            (_before, _after, _courier) = (new int[region.StopCount + 1], new int[region.StopCount + 1], new int[region.StopCount + 1]);
            _counts = region.Rules.NeedsCalm && !region.Rules.Goal.MinimisesDistance && !region.IsFleetUniform ? new int[region.CourierCount * region.Districts.Length] : null;
            foreach ((int courier, int[] stops) in solution.Routes.Index())
            {
                for (int i = 0; _counts is not null && i < stops.Length; i++)
                    _counts[courier * region.Districts.Length + region.District[stops[i]]]++;
                for (int i = 0; i < stops.Length; i++)
                    (_before[stops[i]], _after[stops[i]], _courier[stops[i]]) = (i > 0 ? stops[i - 1] : 0, i + 1 < stops.Length ? stops[i + 1] : 0, region.IsFleetUniform ? 0 : courier);
            }
        }

        public Solution Solution { get; }

        /// <summary>How many legs of this plan the other lacks, and a little for each stop that has another courier.</summary>
        /// <remarks>When CALM is minimised, legs hardly matter, and it is how many stops the couriers' counts by district differ by.</remarks>
        public double DistanceTo(Member other)
        {
            int legs = 0, moved = 0;
            if (_counts is not null)
            {
                for (int i = 0; i < _counts.Length; i++)
                    moved += Math.Abs(_counts[i] - other._counts![i]);
                return moved / 2.0;
            }

            for (int stop = 1; stop < _after.Length; stop++)
            {
                legs += _after[stop] != other._after[stop] && _after[stop] != other._before[stop] ? 1 : 0;
                moved += _courier[stop] != other._courier[stop] ? 1 : 0;
            }

            return legs + 0.25 * moved;
        }
    }
}
