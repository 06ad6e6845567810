package dev.quoin.partitioner.ids;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.quoin.memory.LongArray;
import dev.quoin.memory.workers.CancellationCheck;
import java.lang.foreign.MemorySegment;

/** Finds the ids that two graphs share. */
public final class SharedIds {
    /** Takes the two indices of one id. */
    public interface Action {
        void accept(int first, int second);
    }

    private SharedIds() {}

    /**
     * Calls {@code action} for each shared id, in the order of {@code first}. Ids of one kind are merged in a single
     * pass.
     */
    public static void forEach(Ids first, Ids second, Action action) {
        boolean text = first instanceof TextIds;
        if (text != second instanceof TextIds) {
            for (int index = 0; index < first.count(); index++) {
                CancellationCheck.checkAt(index);
                int other = second.indexOf(first.text(index));
                if (other >= 0) {
                    action.accept(index, other);
                }
            }
            return;
        }
        LongArray left = new LongArray(first.numbers().whole());
        LongArray right = new LongArray(second.numbers().whole());
        MemorySegment leftText = first.utf8().whole();
        MemorySegment rightText = second.utf8().whole();
        for (int i = 0, j = 0, leftCount = first.count(), rightCount = second.count();
                i < leftCount && j < rightCount; ) {
            CancellationCheck.checkAt(i);
            int order = text
                    ? compare(leftText, left.get(i), left.get(i + 1L), rightText, right.get(j), right.get(j + 1L))
                    : Long.compare(left.get(i), right.get(j));
            if (order == 0) {
                action.accept(i, j);
            }
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
    }

    private static int compare(MemorySegment a, long aFrom, long aTo, MemorySegment b, long bFrom, long bTo) {
        long at = MemorySegment.mismatch(a, aFrom, aTo, b, bFrom, bTo);
        return at < 0 || at == aTo - aFrom || at == bTo - bFrom
                ? Long.compare(aTo - aFrom, bTo - bFrom)
                : Byte.compareUnsigned(a.get(JAVA_BYTE, aFrom + at), b.get(JAVA_BYTE, bFrom + at));
    }
}
