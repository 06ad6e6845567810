package dev.quoin.algorithms;

import dev.quoin.core.Algorithm;
import dev.quoin.core.Blocking;
import dev.quoin.core.Graph;
import dev.quoin.core.InnerOrder;
import dev.quoin.core.Policy;
import dev.quoin.core.RecordResult;
import dev.quoin.core.RunOptions;
import dev.quoin.core.Scope;
import dev.quoin.core.VertexProgram;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Computes the marginal distributions of a {@link MarkovField} by sum-product belief propagation. They are exact on a
 * tree. On a graph with cycles they are an estimate, and the run may not converge. The result has a column {@code p0},
 * {@code p1} and so on for each state.
 *
 * <p>Updates are synchronous by default. Under {@link Policy#prior()} they are scheduled as in "Residual Belief
 * Propagation: Informed Scheduling for Asynchronous Message Passing" (Elidan, McGraw and Koller, 2006), which needs
 * fewer updates and converges more often.
 */
public final class BeliefPropagation implements Algorithm<RecordResult> {
    private final MarkovField field;
    private final double tolerance;
    private final int iterations;

    private BeliefPropagation(MarkovField field, double tolerance, int iterations) {
        this.field = field;
        this.tolerance = tolerance;
        this.iterations = iterations;
    }

    /**
     * Returns the algorithm for {@code field}, with tolerance 1e-8 and at most 1,000 rounds. Run it on the field's
     * graph.
     */
    public static BeliefPropagation on(MarkovField field) {
        return new BeliefPropagation(field, 1e-8, 1000);
    }

    /**
     * Sets the relative tolerance: a message is sent again only if a probability in it changes by more than
     * {@code share}.
     */
    public BeliefPropagation tolerance(double share) {
        return new BeliefPropagation(field, Preconditions.positive("tolerance", share), iterations);
    }

    /** Limits the run to the work of {@code rounds} rounds over all variables. */
    public BeliefPropagation iterations(int rounds) {
        return new BeliefPropagation(field, tolerance, Preconditions.rounds(rounds));
    }

    /** @throws IllegalArgumentException if the potentials and the evidence leave a variable no possible state */
    @Override
    public RecordResult runOn(Graph graph, RunOptions options) {
        Preconditions.sameGraph(graph, field.graph());
        // One update is costly enough that a dynamic policy can schedule each variable as a block of its own.
        boolean dynamic = options.policy().map(Policy::isDynamic).orElse(false);
        return graph.run(
                new SumProduct(),
                BlockEngineDefaults.withDefaults(
                        options, Policy.jacobi(), Blocking.ranges(dynamic ? 1 : 64), InnerOrder.QUEUE, 1));
    }

    /**
     * The sum-product vertex program. It keeps the product of the incoming messages as a sum of logarithms and a count
     * of zeros, so that one message can be divided out again.
     */
    private final class SumProduct implements VertexProgram {
        private final int width = field.maxStates();
        private final double[] logs = new double[width];
        private final int[] zeros = new int[width];
        private final double[] belief = new double[width];
        private final double[] message = new double[width];

        @Override
        public List<String> columns() {
            return IntStream.range(0, width).mapToObj(state -> "p" + state).toList();
        }

        @Override
        public int messageWidth() {
            return width;
        }

        @Override
        public VertexProgram forWorker() {
            return new SumProduct();
        }

        @Override
        public boolean isIdempotent() {
            return true;
        }

        @Override
        public int maxRounds() {
            return iterations;
        }

        @Override
        public void initialise(Scope variable) {
            multiplyMessages(variable, 0);
            computeBelief(variable, -1);
            variable.set(belief);
            for (int edge = 0; edge < variable.inDegree(); edge++) {
                for (int state = 0, states = field.states(variable.source(edge)); state < states; state++) {
                    variable.send(edge, state, 1.0 / states);
                }
            }
        }

        @Override
        public void update(Scope variable) {
            multiplyMessages(variable, variable.inDegree());
            computeBelief(variable, -1);
            variable.set(belief);
            boolean changed = false;
            // Factors over the same two variables act as one factor, whose messages use the first of their edges.
            for (int edge = 0, end; edge < variable.inDegree(); edge = end) {
                end = edge + 1;
                while (end < variable.inDegree() && variable.source(end) == variable.source(edge)) {
                    end++;
                }
                computeBelief(variable, edge);
                changed |= send(variable, edge, end);
            }
            if (!changed) {
                variable.voteToHalt();
            }
        }

        private void multiplyMessages(Scope variable, int edges) {
            for (int state = 0, states = field.states(variable.index()); state < states; state++) {
                logs[state] = field.logPrior(variable.index(), state);
                zeros[state] = 0;
                for (int edge = 0; edge < edges; edge++) {
                    double probability = variable.read(edge, state);
                    zeros[state] += probability == 0 ? 1 : 0;
                    logs[state] += probability == 0 ? 0 : Math.log(probability);
                }
            }
        }

        /**
         * Sets {@code belief} from the product of the messages, without the one on {@code excludedEdge} (-1 for none).
         */
        private void computeBelief(Scope variable, int excludedEdge) {
            int states = field.states(variable.index());
            double greatest = Double.NEGATIVE_INFINITY;
            for (int state = 0; state < states; state++) {
                double excluded = excludedEdge < 0 ? 1 : variable.read(excludedEdge, state);
                boolean possible = zeros[state] == (excluded == 0 ? 1 : 0);
                belief[state] =
                        !possible ? Double.NEGATIVE_INFINITY : logs[state] - (excluded == 0 ? 0 : Math.log(excluded));
                greatest = Math.max(greatest, belief[state]);
            }
            for (int state = 0; state < width; state++) {
                belief[state] = state < states ? Math.exp(belief[state] - greatest) : 0;
            }
            normalise(belief, states, variable.index());
        }

        /**
         * Sends the message for the parallel edges from {@code edge} up to {@code end}, and returns whether it changed.
         */
        private boolean send(Scope variable, int edge, int end) {
            int target = variable.source(edge);
            int ownStates = field.states(variable.index());
            int states = field.states(target);
            boolean inRows = variable.index() < target;
            for (int state = 0; state < states; state++) {
                message[state] = 0;
                for (int ownState = 0; ownState < ownStates; ownState++) {
                    double term = belief[ownState];
                    for (int factor = edge; factor < end; factor++) {
                        term *= field.potential(
                                (int) variable.weight(factor),
                                inRows ? ownState * states + state : state * ownStates + ownState);
                    }
                    message[state] += term;
                }
            }
            normalise(message, states, target);
            boolean changed = false;
            for (int state = 0; state < states; state++) {
                changed |= Math.abs(message[state] - variable.sent(edge, state)) > tolerance * message[state];
            }
            for (int state = 0; changed && state < states; state++) {
                variable.send(edge, state, message[state]);
            }
            return changed;
        }

        private static void normalise(double[] values, int count, int variable) {
            double sum = 0;
            for (int state = 0; state < count; state++) {
                sum += values[state];
            }
            if (!(sum > 0)) {
                throw new IllegalArgumentException(
                        "the model and the evidence leave variable " + variable + " no possible state");
            }
            for (int state = 0; state < count; state++) {
                values[state] /= sum;
            }
        }
    }
}
