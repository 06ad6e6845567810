package dev.quoin.core;

import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.graph.Workplace;
import dev.quoin.memory.BudgetExceededException;
import dev.quoin.partitioner.edges.Intake;
import dev.quoin.partitioner.input.BadInputException;
import dev.quoin.partitioner.input.Source;
import dev.quoin.partitioner.layout.GraphLayouts;
import dev.quoin.partitioner.read.GraphReader;
import dev.quoin.partitioner.read.ReadReport;
import dev.quoin.partitioner.read.ReadRequest;
import java.io.IOException;
import java.util.List;

/** Reads sources into a graph, and frees everything if that fails. */
final class Loader {
    private final List<Source> sources;
    private final ReadOptions options;
    private final long totalBytes;
    private long bytesRead;

    private Loader(List<Source> sources, ReadOptions options) throws IOException {
        if (sources.isEmpty()) {
            throw new IllegalArgumentException("there is no file to read");
        }
        this.sources = sources;
        this.options = options;
        long total = 0;
        for (Source source : sources) {
            total = total < 0 || source.size() < 0 ? -1 : total + source.size();
        }
        totalBytes = total;
    }

    static Graph load(List<Source> sources, ReadOptions options) throws IOException {
        Loader loader = new Loader(sources, options);
        Workplace place = options.resources().open();
        try {
            return loader.read(place);
        } catch (IOException | RuntimeException | Error e) {
            place.close();
            switch (e) {
                case BadInputException bad -> throw new InputException(bad);
                case BudgetExceededException exceeded -> throw loader.notEnough(exceeded);
                default -> throw e;
            }
        }
    }

    private Graph read(Workplace place) throws IOException {
        ReadRequest request = options.request();
        Intake intake = new Intake(place.region());
        ReadReport report = GraphReader.read(sources, request, intake, place.workers(), place.region(), this::advance);
        GraphLayouts.Rules rules = new GraphLayouts.Rules(
                report.directed(), report.weighted(), Boolean.TRUE.equals(request.textIds()), options.merge());
        return OpenGraph.build(intake, rules, report.details(), report.notes(), place);
    }

    private synchronized void advance(long bytes) {
        bytesRead += bytes;
        options.progress().bytesRead(bytesRead, totalBytes < 0 ? -1 : Math.max(totalBytes, bytesRead));
    }

    /** What was needed for the part that was read tells what the whole needs. */
    private synchronized NotEnoughMemoryException notEnough(BudgetExceededException exceeded) {
        double whole = bytesRead > 0 && totalBytes > bytesRead ? (double) totalBytes / bytesRead : 1;
        return new NotEnoughMemoryException(
                "reading the graph", Math.max(exceeded.needed(), (long) (exceeded.limit() * whole)), exceeded.limit());
    }
}
