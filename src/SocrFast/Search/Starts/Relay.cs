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
/// With a deadline, each thread is a lane and results count at once.
/// </remarks>
internal static class Relay
{
    public const int FixedLanes = 8;

    public static int LanesFor(Effort effort) => effort.Deadline is null ? FixedLanes : effort.Threads;

    public static void Run<TJob, TResult>(IDispatcher<TJob, TResult> dispatcher, Func<int, TJob, TResult> work, Effort effort) where TJob : class
    {
        var gate = new object();
        var finished = new (TJob Job, TResult Result)?[FixedLanes];
        long planned = 0, accepted = 0;
        bool ordered = effort.Deadline is null, drained = false, stopped = false;

        Workers.Run(Math.Min(effort.Threads, LanesFor(effort)), thread =>
        {
            try
            {
                while (Take(thread, out int lane) is { } job)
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

        while (ordered && accepted < planned && !stopped)
            AcceptOldest();

        TJob? Take(int thread, out int lane)
        {
            lock (gate)
            {
                while (ordered && !stopped && !drained && planned - accepted == FixedLanes && finished[accepted % FixedLanes] is null)
                    Monitor.Wait(gate);
                if (ordered && !stopped && !drained && planned - accepted == FixedLanes)
                    AcceptOldest();

                lane = ordered ? (int)(planned % FixedLanes) : thread;
                TJob? job = stopped || drained ? null : dispatcher.Next();
                drained |= job is null;
                planned += job is null ? 0 : 1;
                return job;
            }
        }

        void Finish(int lane, TJob job, TResult result)
        {
            lock (gate)
            {
                if (ordered)
                    finished[lane] = (job, result);
                else if (!stopped)
                    stopped = !dispatcher.Accept(job, result);
                Monitor.PulseAll(gate);
            }
        }

        void AcceptOldest()
        {
            (TJob job, TResult result) = finished[accepted % FixedLanes]!.Value;
            finished[accepted++ % FixedLanes] = null;
            stopped = !dispatcher.Accept(job, result);
        }
    }
}
