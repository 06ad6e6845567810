package dev.quoin.core.engine.wide;

import dev.quoin.core.Fold;
import dev.quoin.core.WideProgram;
import dev.quoin.core.engine.fold.ProgramTraits;
import dev.quoin.vectorized.Kernels;
import dev.quoin.vectorized.Operator;
import dev.quoin.vectorized.WideKernels;
import java.io.Serializable;
import java.util.Set;

/**
 * The properties of a wide program that an engine needs, read once and validated.
 *
 * @param width the number of cells in a row that travels
 * @param columns the number of cells in a row of the result
 */
public record WideShape(ProgramTraits traits, int cellBytes, int width, int columns, boolean hasState)
        implements Serializable {
    public static WideShape of(WideProgram program) {
        int width = program.width();
        int columns = program.columns().size();
        if (Math.min(width, columns) < 1 || Math.max(width, columns) > WideProgram.MAX_WIDTH) {
            throw new IllegalArgumentException(
                    "a wide value must have from 1 to " + WideProgram.MAX_WIDTH + " cells, not "
                            + (Math.min(width, columns) < 1 ? Math.min(width, columns) : Math.max(width, columns)));
        }
        int cellBytes = switch (program.cell()) {
            case BYTE -> Byte.BYTES;
            case FLOAT -> Float.BYTES;
            case DOUBLE -> Double.BYTES;
        };
        ProgramTraits.require(program.fold() != Fold.OR, "the OR fold needs an IntProgram");
        ProgramTraits.require(
                cellBytes != Byte.BYTES || !program.weighted(), "a row of bytes cannot be weighted; use floats");
        ProgramTraits.require(
                !(program instanceof WideProgram.Linear) || (program.fold() == Fold.SUM && width == columns),
                "a linear program sums rows that have a cell for each column");
        ProgramTraits.require(
                Set.copyOf(program.columns()).size() == columns, "two columns of the program have the same name");
        ProgramTraits.require(program.maxRounds() >= 0, "maxRounds cannot be negative");
        // As in a propagating program, the rounds end when no vertex sends.
        ProgramTraits traits = new ProgramTraits(
                Operator.valueOf(program.fold().name()),
                true,
                program.weighted(),
                program.direction(),
                program.maxRounds(),
                0);
        return new WideShape(traits, cellBytes, width, columns, program.hasState());
    }

    /** Refuses weights that the cells cannot hold. */
    public void requireWeights(double least, double greatest) {
        ProgramTraits.require(
                !traits.weighted() || cellBytes != Float.BYTES || Math.max(-least, greatest) <= Float.MAX_VALUE,
                "a weight is too large for rows of floats; scale the weights down");
    }

    /** Returns the bytes from one row that travels to the next. The cells after its width hold the fold's identity. */
    public int stride() {
        return (int) WideKernels.strideFor((long) width * cellBytes);
    }

    public int stateBytes() {
        return hasState ? stride() : 0;
    }

    public int resultCellBytes() {
        return Math.max(cellBytes, Float.BYTES);
    }

    public int resultBytes() {
        return columns * resultCellBytes();
    }

    /** Returns the kernels for rows that lie {@code rowStride} bytes apart, on a grid that may lack weights. */
    public WideKernels kernels(Kernels kernels, long rowStride, boolean gridHasWeights) {
        boolean weighs = traits.weighted() && (gridHasWeights || traits.operator() != Operator.SUM);
        return kernels.wideKernels(traits.operator(), cellBytes, weighs, rowStride);
    }
}
