package dev.quoin.core.kept;

import dev.quoin.core.Algorithm;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.Result;
import java.util.Optional;

/**
 * The service by which the module of the algorithms says which kept result stands for which algorithm. It is a service
 * so that no exported type needs a method for it.
 */
public interface KeptResultProvider {
    /**
     * Starts the kept result of an algorithm, of the algorithm's own type of result, or returns empty if it has none.
     */
    Optional<Result> start(Algorithm<?> algorithm, LiveGraph graph, KeptResults results);
}
