package dev.quoin.partitioner.input;

/** A fault in the row being read. Whoever counts the lines turns it into a {@link BadInputException}. */
public final class BadRowException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public BadRowException(String problem) {
        super(problem);
    }
}
