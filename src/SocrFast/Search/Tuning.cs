namespace SocrFast.Search;

/// <summary>The search's tuned constants. Temperatures are in units of <see cref="Scales.Value"/>.</summary>
internal static class Tuning
{
    /// <summary>Past this many stops, one plan is annealed region by region. That pays sooner for plain rounds from one depot.</summary>
    public const int MostStopsAtOnce = 500;
    public const int MostPlainStopsAtOnce = 200;

    /// <summary>The iterations of a solve with no limit: so many for each pair of stops, up to a base and so many for each stop.</summary>
    public static class Work
    {
        public const long Least = 30_000;
        public const long PerPair = 60;
        public const long Base = 600_000;
        public const long PerStop = 1_000;

        /// <summary>Further stops bring no more work, so that the largest instance takes minutes and not hours.</summary>
        public const long MostStops = 25_000;
    }

    public static class Scale
    {
        /// <summary>Which neighbour of a stop counts as near.</summary>
        public const int NearRank = 4;

        /// <summary>A small change of CALM, as a share of the way between neighbouring districts.</summary>
        public const double CalmShare = 0.5;

        /// <summary>Where km are free, a small change of cost as a share of a courier's fixed cost.</summary>
        public const double FixedShare = 0.05;

        public const int Neighbours = 48;

        /// <summary>How much longer a typical leg is when every stop has a window: near stops then seldom follow each other.</summary>
        public const double WindowStretch = 3.2;
    }

    public static class Penalty
    {
        /// <summary>After each period of iterations, a weight takes a step toward having its limit kept for a share of the time.</summary>
        public const int Period = 50;
        public const double Step = 1.06;
        public const double KeptShare = 0.4;

        /// <summary>How much the step grows with each period in a row in which the limit was never kept.</summary>
        public const double StepGrowth = 0.005;

        public const double Least = 0.02;
        public const double MostOverBudget = 100;

        /// <summary>The breach that a leg with no road counts as, in stops' worth.</summary>
        public const double MissingRoad = 5;

        /// <summary>How much dearer a stop left out is during a squeeze.</summary>
        public const double Squeezed = 1e7;

        /// <summary>Cost counts for a little even when only CALM or the longest day does, since ties go to the cheaper plan.</summary>
        public const double TieBreak = 1e-4;
    }

    public static class Balance
    {
        /// <summary>What a stop's worth of hours on the longest route counts for.</summary>
        public const double Slope = 4;

        /// <summary>How far below the longest a route begins to pay, in stops' worth of hours at a temperature of 1.</summary>
        public const double Width = 4;

        /// <summary>The most that an hour counts for beyond the longest route, as a multiple of one on it.</summary>
        public const double Steepest = 4;
    }

    public static class Squeeze
    {
        /// <summary>The range of the weight on a breach. Most lie near its low end, at which km still guide the search.</summary>
        public const double LeastWeight = 30;
        public const double MostWeight = 30_000;

        /// <summary>The first temperature as a share of that weight, and the factor by which it varies either way.</summary>
        public const double Hot = 0.05;
        public const double HotSpread = 4;
        public const double Cooling = 0.1;

        /// <summary>The share of rounds that go to a route which breaks a limit.</summary>
        public const double BreachShare = 0.5;
    }

    public static class FewRoads
    {
        /// <summary>The most of a search's effort that goes to filling the plan.</summary>
        public const double EffortShare = 0.6;

        /// <summary>The iterations for each stop of the first squeeze, and the factor by which each next one has more.</summary>
        public const long FirstWork = 25;
        public const long WorkGrowth = 3;

        /// <summary>Overload is cheap beside a missing road, so that a gap can move through full routes.</summary>
        public const double LateWeight = 100;
        public const double OverloadWeight = 30;
        public const double Hot = 100;
        public const double Cold = 30;
    }

    public static class Tours
    {
        /// <summary>A route is long from this many stops on.</summary>
        public const int FewestStops = 250;

        /// <summary>A kick counts as so many iterations.</summary>
        public const int RoundsPerKick = 16;

        /// <summary>How many near stops a chain may go on to, how many of those its first two steps try, and its most steps.</summary>
        public const int Candidates = 8;
        public const int FirstBreadth = 5;
        public const int SecondBreadth = 2;
        public const int Depth = 12;

        public const int LongestBridge = 50;
    }

    public static class Tabu
    {
        /// <summary>A step weighs the moves of so many stops, each with so many of its neighbours.</summary>
        public const int Candidates = 4;
        public const int Neighbours = 7;

        /// <summary>The steps end after so many without gain.</summary>
        public const int Patience = 3;
        public const int LeastTenure = 3;
        public const int TenureSpread = 5;

        /// <summary>The most rounds of the shake between two series of steps. Order rules make steps dearer.</summary>
        public const int ShakeRounds = 320;
        public const int ShakeRoundsInOrder = 1024;

        /// <summary>The share of steps and rounds that go to a start's focus, if it has one.</summary>
        public const double FocusShare = 0.8;

        /// <summary>The last part of a start's work, which is done cold and under raised penalties to end on a sound plan.</summary>
        public const double ClosingShare = 0.16;
    }

    public static class Shake
    {
        public const double KickShare = 0.1;

        /// <summary>How far past its ceiling a half-made plan may go, since untangling may win some back.</summary>
        public const double Margin = 2;

        /// <summary>How many of the stops that were left out before are tried again in a round.</summary>
        public const int Retried = 4;

        /// <summary>How often one of those is put in whatever it breaks, since some stops fit only together.</summary>
        public const double ForceShare = 0.05;

        public const int UntanglePasses = 4;

        /// <summary>How often an edited route goes to an idle courier who suits it better. A budget may forbid that.</summary>
        public const double RefitShare = 0.7;

        /// <summary>The most stops among which a repair chooses the one to take off a route.</summary>
        public const int RepairChoices = 16;
    }

    public static class Ruin
    {
        /// <summary>The range of the most routes that a round cuts. The shorter the routes, the more.</summary>
        public const int FewStrings = 3;
        public const int ManyStrings = 8;

        /// <summary>The usual limit on a string: a part of its route, within a range. A share of strings may be twice as long.</summary>
        public const int StringsPerRoute = 5;
        public const int ShortString = 6;
        public const int LongString = 18;
        public const double LongShare = 0.125;

        /// <summary>Under firm limits, and still more under order rules, stops have few places to go, and more must come out.</summary>
        public const int FirmString = 7;
        public const int OrderedString = 9;

        /// <summary>The share of strings whose middle is spared.</summary>
        public const double SplitShare = 0.4;

        public const double ScatterShare = 0.2;
        public const int MostScattered = 5;

        /// <summary>The share of rounds that also make room elsewhere on a route that they have cut.</summary>
        public const double ChainShare = 0.3;
    }

    public static class Recreate
    {
        /// <summary>One leg in so many, and one route in so many, is overlooked, so that the best place is not always taken.</summary>
        public const int LegBlink = 100;
        public const int RouteBlink = 50;

        /// <summary>With more routes than this, most insertions look only at those of so many near stops.</summary>
        public const int FewRoutes = 8;
        public const int Asked = 10;

        /// <summary>One insertion in so many looks at every route all the same.</summary>
        public const int LookAfar = 8;

        /// <summary>The most places on one route that order rules assess for a stop.</summary>
        public const int AssessedLegs = 2;

        /// <summary>The share of the cost that a ruin saved which its stops are expected to bring back.</summary>
        public const double ReturningShare = 0.8;
    }

    public static class Kick
    {
        public const double TradeShare = 0.2;
        public const double TailsShare = 0.4;

        /// <summary>Where couriers have costs, the share of kicks that empty a route, if it has no more than so many stops.</summary>
        public const double DisbandShare = 0.12;
        public const int MostDisbanded = 30;

        /// <summary>The share of those in which a neighbour changes vans to take the stops in.</summary>
        public const double ChangeVanShare = 0.7;

        /// <summary>How often a route that a kick leaves unsound loses a string.</summary>
        public const double MendShare = 0.5;

        /// <summary>How often the other route is any at all, rather than a near one.</summary>
        public const double FarShare = 0.2;
        public const int LongestRun = 8;
    }

    public static class Evolution
    {
        /// <summary>The first population's size, and how that and the work of a start grow with each restart.</summary>
        public const double FirstSize = 10;
        public const double SizeGrowth = 1.4;
        public const double WorkGrowth = 1.2;
        public const int GrowingRestarts = 8;

        /// <summary>A population is given up after this many starts for each member bring no better plan.</summary>
        public const int Patience = 15;

        /// <summary>Two plans are alike if they differ in at most this share of the stops.</summary>
        public const double Alike = 0.15;

        /// <summary>Iterations for each stop, before any restart.</summary>
        public const double FreshWork = 12;
        public const double OffspringWork = 20;
        public const double TidyWork = 10;

        /// <summary>Under a budget, a fresh start's most iterations for each stop: the count of stops times a factor, to a limit.</summary>
        public const double LongestFresh = 1.5;
        public const double MostFreshWork = 300;

        /// <summary>Under a budget, the work on offspring as a share of that on fresh starts.</summary>
        public const double BudgetedOffspring = 0.2;

        public const double FreshHot = 2;
        public const double OffspringHot = 0.7;
        public const double Cold = 0.05;

        /// <summary>Among so few stops one move is a large part of the plan, and only far more heat gets over the ridges.</summary>
        public const double FewStops = 10;
        public const double FewStopsHot = 30;

        /// <summary>There, weights have no time to adapt. This, over the count of stops, is the share of starts that draw them.</summary>
        public const double VariedStarts = 3;
        public const double LeastVaried = 0.1;
        public const double MostVaried = 100;

        /// <summary>The most that a donor gives, as a share of its routes that the host lacks.</summary>
        public const double DonatedShare = 0.3;
        public const double KeepCouriersShare = 0.7;
        public const double RematchShare = 0.3;

        /// <summary>The last share of the effort, in which a plan whose cost only breaks ties is made cheaper.</summary>
        public const double TidyingShare = 0.04;
    }

    public static class Pooling
    {
        public const int KeptRoutes = 3_000;

        /// <summary>Routes are logged below this temperature only.</summary>
        public const double LogBelow = 0.5;

        /// <summary>The iterations between two starts from the pool, and the share of those that improve the best plan.</summary>
        public const double Period = 6_000;
        public const double BestShare = 0.5;

        /// <summary>A plan that is better already needs only this share of the usual work and heat.</summary>
        public const double Polish = 0.35;

        public const double SketchNoise = 0.3;
        public const int SketchChoices = 200;

        /// <summary>Limits on recombination, in entries of columns looked at.</summary>
        public const long Work = 3_000_000;
        public const long WorkPerTry = 500_000;

        public const int PriceSteps = 100;
        public const double PriceMomentum = 0.9;
    }

    public static class Regions
    {
        public const int Stops = 170;

        /// <summary>CALM rewards trades among many couriers, if there is time for more than the fewest rounds.</summary>
        public const int StopsWithCalm = 500;

        /// <summary>A region has so many routes at least, or half as many if that gives every thread one.</summary>
        public const int FewestRoutes = 8;
        public const int SpareCouriers = 3;
        public const int SpareStops = 100;

        /// <summary>How many near ends each end of a route may be joined to, in the first pass of savings and in later ones.</summary>
        public const int FirstSavings = 24;
        public const int LaterSavings = 16;

        public const int Sweeps = 100;
        public const int FewestRoundsPerStop = 5;
        public const int MostRoundsPerStop = 200;

        /// <summary>The first temperature, at a thousand iterations for each stop in all, and the power by which more raise it.</summary>
        public const double Hot = 1.3;
        public const double HotPower = 0.3;
        public const double LeastHot = 1;
        public const double Cold = 0.035;

        /// <summary>Routes are matched to couriers anew after this many iterations for each pair of them.</summary>
        public const double MatchEvery = 5;

        /// <summary>From this share of the effort on, each region hands back its best plan rather than its last.</summary>
        public const double Polishing = 0.9;

        /// <summary>From this share on, a search in which cost only breaks ties is so cold that it does nothing else.</summary>
        public const double Tidying = 0.97;
    }

    /// <summary>Routes of many stops gain most from a change of shape, and little from work on their insides.</summary>
    public static class Petals
    {
        public const int FewestStops = 50;

        /// <summary>What savings count a new leg for, and a step toward or away from the depot. Both draw routes along its rays.</summary>
        public const double LegWeight = 1.5;
        public const double RayWeight = 0.3;

        public const double LeastHot = 2.5;

        /// <summary>A stop is on a border if one of so many near stops has another route. Work goes there, unless too few are.</summary>
        public const int BorderNeighbours = 4;
        public const double LeastBorderShare = 0.1;
    }
}
