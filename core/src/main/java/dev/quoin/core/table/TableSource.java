package dev.quoin.core.table;

import dev.quoin.core.Statistics;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.formats.writers.RowStream;
import dev.quoin.memory.workers.WorkerPool;
import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;

/** Computes the rows of a table, anew for each reader. */
public interface TableSource {
    /** Starts a table. */
    interface Opener {
        RowStream open(List<OutputTable.Field> fields, WorkerPool workers);
    }

    /**
     * Opens a stream and passes all rows to it. Whatever can be checked beforehand is checked before the first row.
     *
     * @param vertexColumns the columns to add for the vertex that each row describes
     * @param top how many of the best to keep, if not all
     */
    Statistics read(List<String> vertexColumns, OptionalInt top, Opener opener) throws IOException;
}
