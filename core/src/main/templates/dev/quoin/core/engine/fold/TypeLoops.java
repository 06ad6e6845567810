package dev.quoin.core.engine.fold;

import dev.quoin.core.$Wide$Program;
import dev.quoin.core.Vertex;
import dev.quoin.memory.$Type$Array;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.vectorized.ClassCopies;

/**
 * The loops that call a fold program's functions. Each class of program gets its own {@linkplain ClassCopies copy} of
 * this class, so each call site sees one program, and the JIT inlines it however many others the JVM has run. Each loop
 * does one thing, which lets the JIT vectorize most of them.
 */
@SuppressWarnings("cast")
@NotInlined
final class $Type$Loops implements $Type$Steps {
    @Override
    public void initial($Wide$Program program, Stage stage) {
        for (int i = 0, count = stage.vertices.count; i < count; i++) {
            stage.values[i] = ($type$) program.initial(stage.vertices.at(i));
        }
    }

    @Override
    public void apply($Wide$Program.Accumulating program, Stage stage, double total) {
        int count = stage.vertices.count;
        if (stage.vertices.hasSources) {
            for (int i = 0; i < count; i++) {
                Vertex vertex = stage.vertices.at(i);
                stage.values[i] = ($type$) program.apply(stage.before[i], stage.folded[i], total, vertex);
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            Vertex vertex = stage.vertices.nonSourceAt(i);
            stage.values[i] = ($type$) program.apply(stage.before[i], stage.folded[i], total, vertex);
        }
    }

    @Override
    public void send($Wide$Program.Accumulating program, Stage stage, double[] tallies) {
        int count = stage.vertices.count;
        for (int i = 0; i < count; i++) {
            stage.sent[i] = ($type$) program.send(stage.values[i], stage.vertices.at(i));
        }
        for (int i = 0; i < count; i++) {
            tallies[i] += program.tally(stage.values[i], stage.vertices.at(i));
        }
    }

    @Override
    public void sendListed(
            $Wide$Program program,
            VertexAttributes attributes,
            int[] vertices,
            int count,
            $Type$Array values,
            $Type$Array sent) {
        IntArray degrees = attributes.outDegrees();
        for (int i = 0; i < count; i++) {
            int vertex = vertices[i];
            sent.set(vertex, ($type$)
                    program.send(values.get(vertex), new VertexCursor(attributes, vertex, degrees.get(vertex))));
        }
    }

    @Override
    public void weigh($Wide$Program program, $type$[] sent, double[] weights, $type$[] messages, int count) {
        for (int i = 0; i < count; i++) {
            messages[i] = ($type$) program.message(sent[i], weights[i]);
        }
    }
}
