using SocrFast;
using SocrFast.Formats;

Instance instance = InstanceFile.Read(args[0]);
Plan plan = Solver.Solve(instance, new SolveOptions { Alpha = 0.2, TimeLimit = TimeSpan.FromSeconds(1) });

Console.WriteLine($"{plan.Status}: {plan.Distance:F1} km, CALM {plan.Calm:F1}");
foreach (Route route in plan.Routes)
    Console.WriteLine($"{route.Courier} takes {route.Hours:F2} h: {string.Join(' ', route.Stops)}");
