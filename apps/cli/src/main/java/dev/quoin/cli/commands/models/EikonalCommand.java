package dev.quoin.cli.commands.models;

import dev.quoin.algorithms.Eikonal;
import dev.quoin.algorithms.Lattice;
import dev.quoin.cli.options.OutputFiles;
import dev.quoin.cli.options.UsageChecks;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Summaries;
import dev.quoin.core.Algorithm;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.Resources;
import dev.quoin.core.WriteOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "When a front arrives at each cell of a 2-D or 3-D grid of speeds, as in etching.")
public final class EikonalCommand extends ModelCommand<Lattice, DoubleResult> {
    @Parameters(
            arity = "0..1",
            paramLabel = "SPEEDS",
            description = "A NumPy .npy array, or a PNG image in which white is 1. A speed of 0 is a wall.")
    @Nullable
    Path speeds;

    @Option(
            names = "--size",
            order = 0,
            paramLabel = "WxH[xD]",
            description = "Instead of a file: a grid whose speeds are all 1.")
    @Nullable
    String size;

    @Option(
            names = "--source",
            order = 0,
            paramLabel = "X,Y[,Z]",
            description = "A cell in which the front starts; may be repeated. Default: all of the top layer.")
    List<String> sources = new ArrayList<>();

    @Option(names = "--spacing", order = 0, paramLabel = "H", description = "The distance between cells. Default: 1.")
    double spacing = 1;

    @Option(
            names = "--slice",
            order = 0,
            paramLabel = "FILE.png",
            description = "Draw one layer of the times. For all of them as an array, use -o FILE.npy.")
    @Nullable
    Path slice;

    @Option(
            names = "--slice-at",
            order = 0,
            paramLabel = "AXIS=N",
            description = "Which layer, such as z=10. Default: the middle along y, or all of a 2-D grid.")
    @Nullable
    String sliceAt;

    @Override
    public void check() {
        super.check();
        if ((speeds == null) == (size == null)) {
            throw new IllegalArgumentException("give either a file of speeds or --size");
        }
        int[] _ = parseTriple("--size", Objects.requireNonNullElse(size, "1x1"), "x", 1);
        sources.forEach(source -> parseTriple("--source", source, ",", 0));
        UsageChecks.requirePositive("--spacing", spacing);
        if (sliceAt != null && !sliceAt.matches("[xyzXYZ]=\\d{1,9}")) {
            throw new IllegalArgumentException(
                    "--slice-at takes an axis and a layer, such as z=10, not '" + sliceAt + "'");
        }
    }

    @Override
    Lattice read(Resources resources) throws IOException {
        if (speeds != null) {
            return Lattice.read(speeds, resources);
        }
        int[] extents = parseTriple("--size", Objects.requireNonNull(size), "x", 1);
        return Lattice.of(extents[0], extents[1], extents[2], 1, 1, resources);
    }

    @Override
    Graph graphOf(Lattice lattice) {
        return lattice.graph();
    }

    @Override
    protected Algorithm<DoubleResult> algorithm(Graph graph) {
        Lattice lattice = model();
        int _ = lattice.cell(
                sliceAxis() == Lattice.Axis.X ? sliceLayer() : 0,
                sliceAxis() == Lattice.Axis.Y ? sliceLayer() : 0,
                sliceAxis() == Lattice.Axis.Z ? sliceLayer() : 0);
        int topLayerCells = lattice.width() * (lattice.depth() > 1 ? lattice.height() : 1);
        int[] cells = sources.stream()
                .map(source -> parseTriple("--source", source, ",", 0))
                .mapToInt(at -> lattice.cell(at[0], at[1], at[2]))
                .sorted()
                .toArray();
        return Eikonal.on(
                        lattice,
                        cell -> cells.length == 0 ? cell < topLayerCells : Arrays.binarySearch(cells, cell) >= 0)
                .spacing(spacing);
    }

    @Override
    protected String summary(DoubleResult times, Summaries tables) {
        DoubleSummaryStatistics reached =
                times.values().filter(Double::isFinite).summaryStatistics();
        return reached.getCount() == 0
                ? "no cell reached: the front starts in a wall\n"
                : Formatting.count(reached.getCount(), "cell", "cells") + " reached, the last at time "
                        + Formatting.number(reached.getMax()) + "\n";
    }

    @Override
    protected List<Path> inputs() {
        return speeds == null ? List.of() : List.of(speeds);
    }

    @Override
    protected List<Path> otherOutputs() {
        return slice == null ? List.of() : List.of(slice);
    }

    @Override
    protected void writeOtherOutputs(DoubleResult times) throws IOException {
        if (slice != null) {
            model().writeSlice(times, sliceAxis(), sliceLayer(), slice);
        }
    }

    @Override
    protected long write(DoubleResult times, Path file, WriteOptions options) throws IOException {
        if (OutputFiles.endsWith(file, ".npy")) {
            model().writeArray(times, file);
        } else if (OutputFiles.endsWith(file, ".png")) {
            model().writeSlice(times, sliceAxis(), sliceLayer(), file);
        } else {
            return super.write(times, file, options);
        }
        return 0;
    }

    private Lattice.Axis sliceAxis() {
        return sliceAt != null
                ? Lattice.Axis.valueOf(sliceAt.substring(0, 1).toUpperCase(Locale.ROOT))
                : model().depth() > 1 ? Lattice.Axis.Y : Lattice.Axis.Z;
    }

    private int sliceLayer() {
        return sliceAt != null
                ? Integer.parseInt(sliceAt.substring(2))
                : model().depth() > 1 ? model().height() / 2 : 0;
    }

    private static int[] parseTriple(String flag, String text, String separator, int defaultThird) {
        String[] parts = text.split(separator, -1);
        if (parts.length < 2 || parts.length > 3 || !Arrays.stream(parts).allMatch(part -> part.matches("\\d{1,9}"))) {
            throw new IllegalArgumentException(
                    flag + " takes two or three whole numbers, such as 60" + separator + "40, not '" + text + "'");
        }
        return IntStream.range(0, 3)
                .map(i -> i < parts.length ? Integer.parseInt(parts[i]) : defaultThird)
                .toArray();
    }
}
