package dev.quoin.core.result;

import dev.quoin.core.Engine;
import dev.quoin.core.Round;
import dev.quoin.core.Statistics;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** The one implementation of {@link Statistics}. */
public record RunRecord(
        Engine engine,
        String method,
        int roundCount,
        int resumedRounds,
        List<Round> rounds,
        long activeVertices,
        long edgesVisited,
        long edgeBytesRead,
        long vertexBytesRead,
        long vertexBytesWritten,
        double remoteReadShare,
        Map<String, Double> figures,
        boolean converged,
        Duration time,
        Duration layoutTime)
        implements Statistics {
    /** Returns the statistics of a result that no run has made. */
    public static Statistics withoutRounds(String method, Map<String, Double> figures) {
        return new RunRecord(
                Engine.AUTO, method, 0, 0, List.of(), 0, 0, 0, 0, 0, 0, figures, true, Duration.ZERO, Duration.ZERO);
    }

    /** Returns the same statistics with other figures. */
    RunRecord withFigures(Map<String, Double> others) {
        return new RunRecord(
                engine,
                method,
                roundCount,
                resumedRounds,
                rounds,
                activeVertices,
                edgesVisited,
                edgeBytesRead,
                vertexBytesRead,
                vertexBytesWritten,
                remoteReadShare,
                Map.copyOf(others),
                converged,
                time,
                layoutTime);
    }
}
