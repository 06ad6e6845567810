package dev.quoin.partitioner.edges;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.Pages;
import dev.quoin.memory.spill.Tape;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.ids.DictionaryRanker;
import dev.quoin.partitioner.ids.IdMerger;
import dev.quoin.partitioner.ids.Ranking;
import java.util.ArrayList;
import java.util.List;

/**
 * Ranks more ids than the budget holds. Each {@link Epoch} fills a dictionary, sorts it and leaves it on a tape as a run,
 * and its edges then name their ends by place in that run. Merging the runs gives each place its rank.
 */
final class Epochs {
    private final Pages pages;
    private final boolean asIntegers;
    private final WorkerPool workers;
    private final Region region;
    private final IdMerger merger;
    private final List<EdgeList> edgesOfEpoch = new ArrayList<>();

    Epochs(Pages pages, boolean asIntegers, WorkerPool workers, Region region) {
        this.pages = pages;
        this.asIntegers = asIntegers;
        this.workers = workers;
        this.region = region;
        merger = new IdMerger(pages, asIntegers);
    }

    /** The ids will live in {@code keep}. */
    Intake.Ranked rank(Epoch first, List<Backlog> backlogs, Region keep) {
        end(first);
        for (int done = 0; done < backlogs.size(); ) {
            Epoch epoch = new Epoch(pages, region);
            EdgeList.Writer edges = epoch.edges.writer();
            while (done < backlogs.size() && backlogs.get(done).replay(epoch.dictionary, edges)) {
                done++;
            }
            end(epoch);
        }
        IdMerger.Merged merged = merger.merge(keep);
        return new Intake.Ranked(
                merged.ids(),
                new ArcFeed(
                        edgesOfEpoch.stream().mapToLong(EdgeList::size).sum(),
                        edgesOfEpoch.stream().map(EdgeList::weighting).reduce(Weighting.NONE, Weighting::widest),
                        false,
                        sink -> drain(merged.ranks(), sink)));
    }

    private void end(Epoch epoch) {
        Ranking ranking = DictionaryRanker.rank(epoch.dictionary, asIntegers, epoch.memory, epoch.memory);
        merger.add(ranking.ids());
        EdgeList placed = new EdgeList(pages);
        PerWorker<EdgeList.Writer> writers = new PerWorker<>(workers, placed::writer);
        epoch.edges.read(true, workers, (worker, arcs) -> {
            arcs.replaceEnds(ranking.ranks());
            EdgeList.Writer writer = writers.get(worker);
            for (int i = 0; i < arcs.count; i++) {
                writer.add(arcs.rows[i], arcs.columns[i], arcs.weights[i]);
            }
        });
        placed.seal();
        edgesOfEpoch.add(placed);
        epoch.memory.close();
    }

    private void drain(List<Tape> ranksOfEpoch, Arcs.Sink sink) {
        try (Region scratch = region.child()) {
            IntArray ranks = new IntArray(scratch.bytes(
                    ranksOfEpoch.stream().mapToLong(Tape::size).max().orElse(0)));
            for (int epoch = 0; epoch < ranksOfEpoch.size(); epoch++) {
                Tape tape = ranksOfEpoch.get(epoch);
                tape.read(true).read(ranks.segment(), tape.size());
                edgesOfEpoch.get(epoch).read(true, workers, (worker, arcs) -> {
                    arcs.replaceEnds(Ranking.Ranks.from(ranks, 0));
                    sink.accept(worker, arcs);
                });
            }
        }
    }
}
