namespace SocrFast.Search;

/// <summary>Plans jobs and takes in their results. It is only ever called by one thread at a time.</summary>
internal interface IDispatcher<TJob, TResult> where TJob : class
{
    /// <summary>The next job, or null when there are no more.</summary>
    TJob? Next();

    /// <returns>Whether to go on. After false, no more results come.</returns>
    bool Accept(TJob job, TResult result);
}

/// <summary>Runs a dispatcher's jobs on several threads. A job runs in a lane, which no other job uses meanwhile.</summary>
/// <remarks>
/// Without a deadline, job i runs in lane i mod <see cref="FixedLanes"/> and is planned from the results of exactly the jobs up to
/// i − <see cref="FixedLanes"/>, so the outcome is the same on any number of threads, and none waits at a barrier.
/// With a deadline, there is a lane for each thread and results count at once.
/// </remarks>
internal static class Relay
{
    public const int FixedLanes = 8;

    public static int LanesFor(Effort effort) => effort.Deadline is null ? FixedLanes : effort.Threads;

    public static void Run<TJob, TResult>(IDispatcher<TJob, TResult> dispatcher, Func<int, TJob, TResult> work, Effort effort) where TJob : class
    {
        var gate = new object();
        int lanes = LanesFor(effort), oldest = 0, running = 0;
        var finished = new (TJob Job, TResult Result)?[lanes];
        Queue<(int Lane, TJob Job)> waiting = [];
        bool drained = false, stopped = false;
        for (int lane = 0; lane < lanes; lane++)
            Plan(lane);

        Workers.Run(Math.Clamp(waiting.Count, 1, effort.Threads), _ =>
        {
            try
            {
                while (Take() is var (lane, job))
                    Finish(lane, job, work(lane, job));
            }
            catch
            {
                lock (gate)
                {
                    stopped = true;
                    Monitor.PulseAll(gate);
                }

                throw;
            }
        });

        void Plan(int lane)
        {
            if (!drained && !stopped && dispatcher.Next() is { } job)
                waiting.Enqueue((lane, job));
            else
                drained = true;
        }

        (int Lane, TJob Job)? Take()
        {
            lock (gate)
            {
                while (!stopped && waiting.Count == 0 && running > 0)
                    Monitor.Wait(gate);
                if (stopped || waiting.Count == 0)
                    return null;

                running++;
                return waiting.Dequeue();
            }
        }

        void Finish(int lane, TJob job, TResult result)
        {
            lock (gate)
            {
                running--;
                finished[lane] = (job, result);
                for (oldest = effort.Deadline is null ? oldest : lane; !stopped && finished[oldest] is { } next; oldest = (oldest + 1) % lanes)
                {
                    finished[oldest] = null;
                    stopped = !dispatcher.Accept(next.Job, next.Result);
                    Plan(oldest);
                }

                Monitor.PulseAll(gate);
            }
        }
    }
}
