using System.Runtime.Intrinsics;
using CommunityToolkit.HighPerformance;

namespace SocrFast.Calm;

/// <content>One dual pivot: cut the tree at a flow that is out of bounds, and join the halves by the cheapest arc.</content>
internal sealed partial class TransportSimplex
{
    /// <summary>Computes the basic flows, and picks the one furthest out of bounds; under Bland's rule, the first.</summary>
    private bool FindLeavingArc(bool bland, out Arc leaving)
    {
        Span<int> order = Order;
        foreach (int row in order)
            RowAt(row).Flow = RowAt(row).Supply - _total * RowAt(row).HomeShare;
        for (int position = 1; position < order.Length; position++)
            ColumnAt(RowAt(order[position]).Link).HomeFlow = Demand(RowAt(order[position]).Link);

        double worst = -Dust;
        int worstRow = None;
        for (int position = order.Length - 1; position > 0; position--)
        {
            int row = order[position], link = RowAt(row).Link;
            double flow = RowAt(row).Flow;
            RowAt(Home(link)).Flow += flow;
            ColumnAt(link).HomeFlow -= flow;
        }

        for (int position = 1; position < order.Length; position++)
        {
            int row = order[position];
            double least = double.MinNative(RowAt(row).Flow, ColumnAt(RowAt(row).Link).HomeFlow);
            worstRow = least < worst ? row : worstRow;
            worst = double.MinNative(worst, least);
        }

        leaving = default;
        if (worstRow == None)
            return false;

        int column = RowAt(worstRow).Link;
        leaving = bland ? FirstArcOutOfBounds() : new Arc(RowAt(worstRow).Flow == worst ? worstRow : Home(column), column, -worst);
        return true;
    }

    private Arc FirstArcOutOfBounds()
    {
        var first = new Arc(int.MaxValue, int.MaxValue, 0);
        foreach (int row in Order[1..])
        {
            int link = RowAt(row).Link;
            foreach (Arc arc in (ReadOnlySpan<Arc>)[new(row, link, -RowAt(row).Flow), new(Home(link), link, -ColumnAt(link).HomeFlow)])
            {
                if (arc.Shortfall > Dust && (arc.Column < first.Column || (arc.Column == first.Column && arc.Row < first.Row)))
                    first = arc;
            }
        }

        return first;
    }

    /// <returns>Whether the dual objective rose.</returns>
    private bool Pivot(in Arc leaving, bool bland)
    {
        // A home arc below 0 means that the rows under its column send more than the column's demand: they have stops to spare.
        // A link below 0 means that the row's subtree is short of stops, so the root's side has them to spare.
        bool columnLeads = Home(leaving.Column) == leaving.Row;
        int spareSide = columnLeads ? 1 : 0;
        MarkDetached(columnLeads ? None : leaving.Row, columnLeads ? leaving.Column : None);
        PriceColumns(spareSide);
        _slack.DangerousGetReferenceAt(leaving.Column) = double.PositiveInfinity;

        // The long step: a column that cannot take all that is spare goes to its upper bound, and the ratio test goes on.
        for (double spare = leaving.Shortfall - Dust; ;)
        {
            int column = LeastSlack(out double slack);
            int row = CheapestRow(column, spareSide);
            if (bland || ColumnAt(column).Links > 0 || Demand(column) >= spare)
            {
                Rejoin(leaving, columnLeads, row, column);
                return slack > 1e-12 * (1 + Cost(row, column));
            }

            spare -= Demand(column);
            Rehome(column, row);
            _slack.DangerousGetReferenceAt(column) = double.PositiveInfinity;
        }
    }

    private void MarkDetached(int topRow, int topColumn)
    {
        Span<int> order = Order;
        RowAt(order[0]).Detached = 0;
        for (int position = 1; position < order.Length; position++)
        {
            int row = order[position], link = RowAt(row).Link;
            RowAt(row).Detached = RowAt(Home(link)).Detached | (row == topRow ? 1 : 0) | (link == topColumn ? 1 : 0);
        }
    }

    /// <summary>The least reduced cost from the side with stops to spare into each column of the other side; infinity for its own.</summary>
    private void PriceColumns(int spareSide)
    {
        Span<int> order = Order;
        for (int column = 0; column < _stride; column += Vector256<double>.Count)
        {
            Vector256<long> homes = Vector256.LoadUnsafe(ref _home.DangerousGetReferenceAt(column));
            Vector256<double> offer = Vector256.Create(double.PositiveInfinity), dual = Vector256.Create(double.NegativeInfinity);
            foreach (int row in order)
            {
                Vector256<double> reduced = Vector256.LoadUnsafe(ref Cost(row, column)) - Vector256.Create(RowAt(row).Potential);
                Vector256<long> other = Vector256.Create(-(long)(RowAt(row).Detached ^ spareSide));
                offer = Vector256.MinNative(offer, Vector256.ConditionalSelect(other.AsDouble(), Vector256.Create(double.PositiveInfinity), reduced));
                dual = Vector256.ConditionalSelect((Vector256.Equals(homes, Vector256.Create((long)row)) & other).AsDouble(), reduced, dual);
            }

            (offer - dual).StoreUnsafe(ref _slack.DangerousGetReferenceAt(column));
        }
    }

    private int CheapestRow(int column, int side)
    {
        ReadOnlySpan<double> barred = [0, double.PositiveInfinity];
        double least = double.PositiveInfinity;
        int cheapest = None;
        foreach (int row in Order)
        {
            double reduced = ReducedCost(row, column) + barred.DangerousGetReferenceAt(RowAt(row).Detached ^ side);
            cheapest = reduced < least || (reduced == least && row < cheapest) ? row : cheapest;
            least = double.MinNative(least, reduced);
        }

        return cheapest;
    }

    /// <summary>Hangs the detached subtree from the entering arc, by turning round the path from that arc up to the leaving one.</summary>
    private void Rejoin(in Arc leaving, bool columnLeads, int enteringRow, int enteringColumn)
    {
        Span<int> order = Order;
        int count = 0;
        foreach (int kept in order)
        {
            _nextOrder[count] = kept;
            count += 1 - RowAt(kept).Detached;
        }

        int attached = count, row = enteringRow, column = enteringColumn;
        if (!columnLeads)
        {
            row = Home(column);
            Rehome(column, enteringRow);
        }

        while (true)
        {
            int above = RowAt(row).Link, parent = Home(above);
            (RowAt(row).Link, RowAt(row).Detached) = (column, 0);
            ColumnAt(column).Links++;
            ColumnAt(above).Links--;
            _nextOrder[count++] = row;
            if (row == leaving.Row)
                break;

            Rehome(above, row);
            if (parent == leaving.Row && columnLeads)
                break;
            (row, column) = (parent, above);
        }

        foreach (int rest in order)
        {
            if (RowAt(rest).Detached == 1)
                _nextOrder[count++] = rest;
        }

        for (int position = 0; position < order.Length; position++)
            order[position] = _nextOrder[position];
        foreach (int moved in order[attached..])
        {
            int link = RowAt(moved).Link;
            RowAt(moved).Potential = Cost(moved, link) - ReducedCost(Home(link), link);
        }
    }

    /// <summary>A basic flow that is <paramref name="Shortfall"/> below 0.</summary>
    private readonly record struct Arc(int Row, int Column, double Shortfall);
}
