package dev.quoin.core.version;

import dev.quoin.memory.workers.CancellationCheck;

/**
 * Lists the vertices that have a patch in one direction, ascending, and brings their nodes into the cache a group at a
 * time. Nodes lie in the order of their changes, so a walk along one row would otherwise wait for each in turn. Not
 * thread-safe.
 */
final class PatchedRowScan {
    private static final int GROUP = 32;
    private static final int MAX_LISTS = 256;

    private final PatchLog log;
    private final boolean incoming;
    private final int end;
    private final int[] vertices = new int[GROUP];
    private final int[] patches = new int[GROUP];
    private final int[] nodes = new int[MAX_LISTS];
    private final int[] read = new int[MAX_LISTS];

    private int scanned;
    private int size;
    private int given;

    PatchedRowScan(PatchLog log, boolean incoming, int vertices) {
        this.log = log;
        this.incoming = incoming;
        end = vertices;
    }

    /**
     * Returns the next vertex, or the number of vertices if there is none. Its patch may be empty as of any version.
     */
    int next() {
        if (given == size) {
            for (given = 0, size = 0; size < GROUP && scanned < end; scanned++) {
                CancellationCheck.checkAt(scanned);
                vertices[size] = scanned;
                patches[size] = log.patch(PatchLog.key(scanned, incoming));
                size += Integer.signum(patches[size]);
            }
            prefetch();
        }
        return given < size ? vertices[given++] : end;
    }

    private void prefetch() {
        log.cells.gather(patches, PatchLog.SEGMENTS, size, read);
        int lists = 0;
        for (int i = 0; i < size; i++) {
            for (int cell = patches[i] + PatchLog.HEADS, last = log.endOfHeads(patches[i]); cell < last; cell++) {
                nodes[lists] = log.cells.follow(cell);
                lists += Integer.signum(nodes[lists]);
                if (lists == MAX_LISTS) {
                    walk(lists);
                    lists = 0;
                }
            }
        }
        walk(lists);
    }

    /** Goes along some lists together, from their heads. */
    private void walk(int lists) {
        for (int active = lists; active > 0; ) {
            log.cells.gather(nodes, PatchLog.LINKS, active, read);
            int left = 0;
            for (int i = 0; i < active; i++) {
                nodes[left] = log.cells.follow(nodes[i] + PatchLog.LINKS);
                left += Integer.signum(nodes[left]);
            }
            active = left;
            log.cells.gather(nodes, PatchLog.STATES, active, read);
            for (int i = 0; i < active; i++) {
                read[i] = log.cells.follow(nodes[i] + PatchLog.STATES);
            }
            log.cells.gather(read, PatchLog.ADDED, active, read);
        }
    }
}
