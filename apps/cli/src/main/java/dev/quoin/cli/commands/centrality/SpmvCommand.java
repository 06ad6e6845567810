package dev.quoin.cli.commands.centrality;

import dev.quoin.algorithms.MatrixVectorProduct;
import dev.quoin.cli.commands.AlgorithmCommand;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.VertexValues;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "The weight matrix times a vector: y[i] = sum of weight(i to j) * x[j].")
public final class SpmvCommand extends AlgorithmCommand<DoubleResult> {
    @Option(
            names = "--vector",
            order = 0,
            paramLabel = "FILE",
            description = "Rows of an id and a value, or a value for each vertex in order of id. Default: all ones.")
    @Nullable
    Path vector;

    @Option(names = "--transpose", order = 0, description = "Multiply by the transposed matrix.")
    boolean transpose;

    @Override
    protected Algorithm<DoubleResult> algorithm(Graph graph) throws IOException {
        MatrixVectorProduct product = MatrixVectorProduct.defaults().transposed(transpose);
        // The graph closes the vector.
        return vector == null ? product : product.vector(VertexValues.read(graph, vector));
    }

    @Override
    protected String summary(DoubleResult product, Summaries tables) {
        return tables.of(product);
    }

    @Override
    protected List<Path> otherInputs() {
        return vector == null ? List.of() : List.of(vector);
    }
}
