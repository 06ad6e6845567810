package dev.quoin.vectorized;

/** One worker's pull over edge vectors. Not thread-safe, and no two workers may pull into one group at once. */
public interface Pull {
    /** Hears of the slots that an improving pull changed. */
    interface Changes {
        /** Bit {@code l} of {@code lanes} stands for lane {@code l} of the group. */
        void changed(int group, int lanes);
    }

    /** Takes edge vectors {@code from} to {@code to}, which lie after all that were added since the last finish. */
    void add(long from, long to);

    /** Folds what is still staged. */
    void finish();
}
