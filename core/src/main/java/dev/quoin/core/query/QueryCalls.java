package dev.quoin.core.query;

import dev.quoin.core.Answer;
import dev.quoin.core.DeadlineException;
import dev.quoin.core.Metrics.Operation;
import dev.quoin.core.NotEnoughMemoryException;
import dev.quoin.core.runtime.LeakWatch;
import dev.quoin.core.runtime.StopCondition;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.core.version.VersionIds;
import dev.quoin.memory.BudgetExceededException;
import java.lang.invoke.VarHandle;
import java.lang.ref.Reference;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs the calls of one query, each on one graph version. It avoids capturing lambdas, which would allocate on the
 * heap.
 */
final class QueryCalls {
    final StopCondition stop;

    /**
     * The result of a call without an answer. After any other it is 1 if a limit left something out, and otherwise 0.
     */
    double number;

    private final QueryRegistry owner;
    private final WorkspaceLease lease;
    private final QuerySettings settings;
    private final LeakWatch watch;
    private final boolean recorded;

    /** The graph, which must not count as forgotten while this query is in use. */
    final Object graph;

    /** The number of calls that have replaced the answer. */
    private long answers;

    /** The routes that the current call has handed over. */
    private long delivered;

    /** The ids of the version that a search is reading. */
    private @Nullable VersionIds currentIds;

    /** Whether the vertices of the current call are the arrays in the settings. */
    private boolean takesMany;

    QueryCalls(QueryRegistry owner, WorkspaceLease lease, QuerySettings settings, boolean recorded, Object graph) {
        this.owner = owner;
        this.lease = lease;
        this.settings = settings;
        this.recorded = recorded;
        this.graph = graph;
        stop = new StopCondition(owner.closeGuard);
        lease.workspace.stop = stop;
        watch = new LeakWatch(this, "query", lease::isOpen, lease::close);
    }

    void close() {
        watch.end();
        lease.close();
    }

    /** Returns the buffer of answer number {@code answer}, or throws if that is no longer valid. */
    AnswerBuffer buffer(long answer) {
        VarHandle.acquireFence();
        if (!lease.isOpen()) {
            throw new IllegalStateException("the query, or its graph, is closed");
        }
        if (answer != answers) {
            throw new IllegalStateException(
                    "a later call on the query has replaced this answer; copy its rows first, or open a second query");
        }
        return lease.workspace.answer;
    }

    Answer answer() {
        return new AnswerView(this, answers);
    }

    /**
     * Copies the last answer's rows as far as they fit, and returns their number. It makes no view, which the JIT might
     * fail to remove.
     */
    int copyAnswer(long[] ids, double @Nullable [] values) {
        int size = buffer(answers).copy(ids, values);
        AnswerBuffer _ = buffer(answers);
        return size;
    }

    /** Reads something other than edges from the current version. */
    <T> T onVersion(Function<GraphVersion, T> work) {
        long _ = enter();
        GraphVersion version = owner.retain.get();
        try {
            return work.apply(version);
        } catch (RuntimeException | InternalError e) {
            throw stop.translate("the query", e);
        } finally {
            owner.release.accept(version);
            lease.leave();
            owner.closeGuard.leave();
            Reference.reachabilityFence(this);
        }
    }

    void execute(Operation operation, long first, long second, int hops, int limit) {
        execute(operation, null, first, null, second, hops, limit);
    }

    void execute(Operation operation, String first, String second, int hops, int limit) {
        execute(operation, Objects.requireNonNull(first), 0, Objects.requireNonNull(second), 0, hops, limit);
    }

    /** Runs a call on many vertices, which are given by one of the two arrays. */
    void execute(Operation operation, long[] numbers, String[] texts, int limit) {
        if (operation == Operation.PERSONAL_RANKS && numbers.length + texts.length == 0) {
            throw new IllegalArgumentException("personal ranks need a seed");
        }
        settings.numbers = numbers;
        settings.texts = texts;
        takesMany = true;
        try {
            execute(operation, null, 0, null, 0, 0, limit);
        } finally {
            takesMany = false;
        }
    }

    /**
     * Lists the paths between two vertices, or all cycles if those are null. Returns false if the limit left some out.
     */
    boolean forEachRoute(@Nullable String source, @Nullable String target, long limit, Consumer<Answer> action) {
        if (limit < 0) {
            throw new IllegalArgumentException("the limit cannot be negative");
        }
        lease.requireIdle();
        settings.routeLimit = limit;
        delivered = 0;
        settings.onRoute = () -> deliver(action);
        try {
            if (source == null || target == null) {
                execute(Operation.CYCLE, QuerySettings.NO_NUMBERS, QuerySettings.NO_TEXTS, 0);
            } else {
                execute(Operation.PATHS, source, target, 0, 0);
            }
            return number == 0;
        } finally {
            settings.onRoute = null;
        }
    }

    private void deliver(Consumer<Answer> action) {
        QueryWorkspace workspace = lease.workspace;
        workspace.answer.copyIds(Objects.requireNonNull(currentIds), workspace.forward);
        try {
            delivered++;
            action.accept(answer());
        } finally {
            answers++;
        }
    }

    /**
     * Runs one call. Each vertex is given by its text id or, if that is null, by its integer id. This method is too
     * long for the JIT to inline. That keeps the public methods small enough to be inlined themselves, which
     * {@link AnswerView} relies on.
     */
    private void execute(
            Operation operation,
            @Nullable String firstText,
            long first,
            @Nullable String secondText,
            long second,
            int hops,
            int limit) {
        if (hops < 0 || limit < 0) {
            throw new IllegalArgumentException("the hops and the limit cannot be negative");
        }
        long start = enter();
        QueryWorkspace workspace = lease.workspace;
        GraphVersion version = owner.retain.get();
        try {
            try {
                workspace.begin(version, settings);
                stop.run();
                int source = takesMany ? 0 : workspace.vertex(version, firstText, first);
                int target = first == second && Objects.equals(firstText, secondText)
                        ? source
                        : workspace.vertex(version, secondText, second);
                boolean known = source != VersionIds.ABSENT && target != VersionIds.ABSENT;
                if (operation == Operation.CONTAINS
                        || operation == Operation.HAS_EDGE
                        || operation == Operation.WEIGHT) {
                    number = lookUp(operation, known, source, target);
                } else if (!known) {
                    throw source == VersionIds.ABSENT
                            ? workspace.unknown(version, firstText, first)
                            : workspace.unknown(version, secondText, second);
                } else if (operation == Operation.DEGREE) {
                    number = (double) workspace.forward.countEdges(source);
                } else {
                    if (takesMany) {
                        addVertices(version);
                    } else if (operation == Operation.PERSONAL_RANKS) {
                        workspace.searches.addVertex(source);
                    }
                    answers++;
                    currentIds = version.ids();
                    workspace.searches.run(operation, version, settings, source, target, hops, limit);
                    number = workspace.answer.truncated ? 1 : 0;
                    workspace.answer.copyIds(version.ids(), workspace.forward);
                }
            } finally {
                currentIds = null;
                workspace.clearMarks();
            }
        } catch (RuntimeException | InternalError e) {
            if (e instanceof BudgetExceededException exceeded) {
                answers++;
                lease.renew();
                // A limit on routes is often far above their number, so the estimate is for twice those so far.
                int rows = settings.onRoute == null ? limit : Math.clamp(2 * delivered, 1, Integer.MAX_VALUE);
                throw new NotEnoughMemoryException(
                        "the query",
                        exceeded.needed() + QueryWorkspace.maxBytes(operation, version, settings, rows),
                        exceeded.limit());
            }
            if (recorded && e instanceof DeadlineException) {
                owner.runtime.recorder.recordMissedDeadline();
            }
            throw stop.translate("the query", e);
        } finally {
            owner.release.accept(version);
            leave(operation, start);
            Reference.reachabilityFence(this);
        }
    }

    private long enter() {
        owner.closeGuard.enter();
        try {
            lease.enter();
        } catch (IllegalStateException e) {
            owner.closeGuard.leave();
            throw e;
        }
        long start = System.nanoTime();
        stop.start(start);
        return start;
    }

    private void leave(Operation operation, long start) {
        lease.leave();
        owner.closeGuard.leave();
        if (recorded) {
            owner.runtime.recorder.record(operation, System.nanoTime() - start);
        }
    }

    private void addVertices(GraphVersion version) {
        for (int i = 0; i < settings.numbers.length + settings.texts.length; i++) {
            String text = settings.texts.length == 0 ? null : Objects.requireNonNull(settings.texts[i]);
            long id = text == null ? settings.numbers[i] : 0;
            int vertex = lease.workspace.vertex(version, text, id);
            if (vertex == VersionIds.ABSENT) {
                throw lease.workspace.unknown(version, text, id);
            }
            lease.workspace.searches.addVertex(vertex);
        }
    }

    private double lookUp(Operation operation, boolean known, int source, int target) {
        NeighbourCursor cursor = lease.workspace.forward;
        if (operation == Operation.WEIGHT) {
            double least = known ? cursor.leastWeight(source, target) : Double.NaN;
            return Double.isInfinite(least) ? Double.NaN : least;
        }
        return known && (operation == Operation.CONTAINS || cursor.hasEdge(source, target)) ? 1 : 0;
    }
}
