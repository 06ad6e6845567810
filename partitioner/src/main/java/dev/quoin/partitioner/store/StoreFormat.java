package dev.quoin.partitioner.store;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** The constants of the store's format. docs/store.md describes it. */
public final class StoreFormat {
    static final int VERSION = 3;
    /** The first bytes of a store. They are not text in any encoding, and any conversion of line ends changes them. */
    public static final String MAGIC = "\u0089QUOIN\0\n";

    static final int DIRECTED = 1;
    static final int WEIGHTED = 2;
    static final int TEXT_IDS = 4;

    /** The bytes of the header before the table of sections. */
    static final int FIXED_BYTES = 104;

    /** The name under which {@link GraphData#reading()} has the format version. It is not stored. */
    static final String VERSION_DETAIL = "store";

    /** The note that a store of an earlier version gets when it is opened. It is not stored. */
    static final String UPGRADE_NOTE = "the store has an earlier format, whose grid is built anew by each process;"
            + " 'quoin import STORE -o STORE' spares that";

    static final int ALIGNMENT = 64;

    private StoreFormat() {}

    static byte[] magic() {
        return MAGIC.getBytes(StandardCharsets.ISO_8859_1);
    }

    /** Throws on a big-endian machine, because sections are mapped without byte swapping. */
    static void requireLittleEndian(Path store) throws IOException {
        if (!ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN)) {
            throw new FileSystemException(store.toString(), null, "stores need a little-endian machine");
        }
    }

    /**
     * Returns the size of the pieces that have a checksum each, as a power of two. Small pieces let a query check
     * little.
     */
    static int pieceShift(int version) {
        return version == 1 ? 20 : 14;
    }

    /**
     * Returns the size of an entry in the table of sections. Version 1 has no kinds there: its entries are the first
     * eight.
     */
    static int entryBytes(int version) {
        return (version == 1 ? 2 : 3) * Long.BYTES;
    }
}
