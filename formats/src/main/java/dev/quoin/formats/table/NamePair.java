package dev.quoin.formats.table;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Two columns whose names differ in one word, in a way that marks the two endpoints of an edge: {@code protein1} and
 * {@code protein2}, {@code from_address} and {@code to_address}, or {@code follower} and {@code followee}.
 *
 * @param stem the words that the names share
 * @param byMeaning whether the differing words mean source and target, rather than first and second
 */
record NamePair(int source, int target, List<String> stem, boolean byMeaning) {
    private static final List<String> DIRECTED_PAIRS =
            ColumnNames.list("source/target src/dst src/dest src/tgt source/destination"
                    + " source/dest from/to start/end origin/dest origin/destination orig/dest subject/object sender/receiver"
                    + " sender/recipient follower/followee follower/followed follower/following citing/cited caller/callee"
                    + " payer/payee rater/ratee pre/post regulator/target originator/beneficiary remitter/beneficiary"
                    + " sender/beneficiary payer/beneficiary");

    /** Pairs of roles with no inherent direction: the column that comes first is the source. */
    private static final List<String> ROLES =
            ColumnNames.list("parent/child head/tail ego/alter winner/loser buyer/seller user/friend"
                    + " debtor/creditor exporter/importer donor/recipient lender/borrower");

    private static final List<String> ORDINALS =
            ColumnNames.list("1/2 0/1 a/b x/y u/v i/j left/right first/second one/two");

    /** Words that mark a pair as attributes rather than endpoints, as in {@code start_time} and {@code end_time}. */
    private static final List<String> ATTRIBUTE_WORDS =
            ColumnNames.list("time timestamp date at year day lat latitude lng lon long"
                    + " longitude x y z pos position port bytes score weight count degree type label valid price age");

    /** Only this many columns are searched for a pair. */
    private static final int MAX_COLUMNS = 100;

    /** Returns the first pair among the columns that {@code mayBeEnd} allows. */
    static Optional<NamePair> among(List<String> names, IntPredicate mayBeEnd) {
        List<List<String>> words =
                names.stream().limit(MAX_COLUMNS).map(ColumnNames::words).toList();
        for (int first = 0; first < words.size(); first++) {
            for (int second = first + 1; second < words.size(); second++) {
                NamePair pair = of(words, first, second);
                if (pair != null && mayBeEnd.test(first) && mayBeEnd.test(second)) {
                    return Optional.of(pair);
                }
            }
        }
        return Optional.empty();
    }

    private static @Nullable NamePair of(List<List<String>> words, int first, int second) {
        List<String> a = words.get(first);
        List<String> b = words.get(second);
        List<String> stem = stem(a, b);
        if (stem == null) {
            return null;
        }
        int at = onlyDifference(a, b);
        String forward = a.get(at) + "/" + b.get(at);
        String backward = b.get(at) + "/" + a.get(at);
        boolean isInterval = stem.isEmpty() && (forward.equals("start/end") || forward.equals("x/y"));
        if (isInterval || stem.stream().anyMatch(ATTRIBUTE_WORDS::contains)) {
            return null;
        } else if (DIRECTED_PAIRS.contains(backward)) {
            return new NamePair(second, first, stem, true);
        } else if (DIRECTED_PAIRS.contains(forward) || ROLES.contains(forward) || ROLES.contains(backward)) {
            return new NamePair(first, second, stem, true);
        }
        return ORDINALS.contains(forward) && !isSeries(words, a, at) ? new NamePair(first, second, stem, false) : null;
    }

    /** Returns the words that two names share if they differ in exactly one, and otherwise null. */
    static @Nullable List<String> stem(List<String> first, List<String> second) {
        int at = onlyDifference(first, second);
        return at < 0
                ? null
                : IntStream.range(0, first.size())
                        .filter(i -> i != at)
                        .mapToObj(first::get)
                        .toList();
    }

    private static int onlyDifference(List<String> a, List<String> b) {
        int[] differing = a.size() != b.size()
                ? new int[0]
                : IntStream.range(0, a.size())
                        .filter(i -> !a.get(i).equals(b.get(i)))
                        .toArray();
        return differing.length == 1 ? differing[0] : -1;
    }

    /** Returns whether three or more columns are numbered alike, as {@code V1}, {@code V2} and {@code V3} are. */
    private static boolean isSeries(List<List<String>> words, List<String> member, int at) {
        return words.stream()
                        .filter(other -> other.size() == member.size()
                                && other.get(at).length() == 1
                                && IntStream.range(0, other.size())
                                        .allMatch(i -> i == at || other.get(i).equals(member.get(i))))
                        .count()
                > 2;
    }
}
