package dev.quoin.core.traversal;

import dev.quoin.core.builtin.TraversalAccess;
import dev.quoin.core.run.Run;
import dev.quoin.memory.Region;
import dev.quoin.partitioner.rows.Adjacency;

/** The implementation of {@link TraversalAccess}. */
final class PackageAccess extends TraversalAccess {
    @Override
    public Run run(Traversal traversal) {
        return traversal.run;
    }

    @Override
    public Adjacency rows(Neighbours lists) {
        return lists.rows();
    }

    @Override
    public Region region(Workspace memory) {
        return memory.region;
    }

    @Override
    public Ints components(Traversal traversal) {
        Ints labels = traversal.resultInts();
        new Afforest(traversal).label(labels);
        return labels;
    }

    @Override
    public Doubles countTriangles(Traversal traversal, boolean byDirection) {
        Doubles counts = traversal.resultDoubles(1);
        new TriangleCounter(traversal).count(byDirection, counts.array());
        return counts;
    }

    @Override
    public Footprint withTriangleRows(Footprint footprint) {
        return footprint.withTriangleRows();
    }
}
