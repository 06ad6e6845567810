package dev.quoin.formats.table;

import static dev.quoin.formats.table.Columns.NONE;

import dev.quoin.formats.read.ReadRequest;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the source, the target and the weight among a table's columns. The evidence counts in this order: the user's
 * options, the standard names, a pair of names, and last the position among the columns whose values can be ids.
 */
final class ColumnChooser {
    private static final Pattern ARROW = Pattern.compile("--?>|=>|--|\u2192");
    private static final Pattern REFERS_TO_ROW =
            Pattern.compile("parent|manager|boss|supervisor|reportsto|reply|ancestor|next|prev|ref");

    /** A column of ids has at least this many distinct values for each distinct value in a column of labels. */
    private static final int IDS_PER_LABEL = 4;

    /** Numbers are taken for ids if they all have the same length and at least this many digits. */
    private static final int MIN_ID_DIGITS = 5;

    private static final Pattern ID_STEM =
            Pattern.compile("id|key|uid|account|acct|iban|address|wallet|name|org|bank|email|user");

    /** Only this many leading columns are compared with each other. */
    private static final int MAX_COMPARED = 32;

    private final TableSample table;
    private final List<String> names;
    private final ReadRequest request;
    private int source;
    private int target;
    private int weight;
    private boolean sure;
    private boolean paired;

    /** @throws BadRowException if the columns cannot be determined */
    ColumnChooser(TableSample table, ReadRequest request) {
        this.table = table;
        this.names = table.names();
        this.request = request;
        source = resolveChoice(request.sourceColumn());
        target = resolveChoice(request.targetColumn());
        weight = resolveChoice(request.weightColumn());
        chooseByStandardNames();
        if (!sure && !request.choosesEndpoints()) {
            chooseByPair();
        }
        if (source == NONE || target == NONE) {
            boolean guessesBoth = source == NONE && target == NONE;
            chooseByPosition();
            if (guessesBoth && table.hasNames()) {
                refuseIfOthersAreLikelier();
            }
        }
        if (weight == NONE && (!table.hasNames() || table.header() == TableSample.Header.ADVISORY)) {
            chooseWeightByPosition();
        }
        weight = request.weights() ? weight : NONE;
        if (source == target || weight == source || weight == target) {
            throw new BadRowException("source, target and weight must be different columns");
        }
    }

    Columns columns() {
        return new Columns(source, target, weight);
    }

    /** Returns whether both endpoint columns were chosen by the user or have standard names. */
    boolean isSure() {
        return sure;
    }

    /** Returns whether the endpoint columns form a {@link NamePair}, and so hold the same kind of entity. */
    boolean isPaired() {
        return paired;
    }

    private void chooseByStandardNames() {
        if (!request.choosesEndpoints()) {
            ColumnNames.matchingEnds(names)
                    .filter(ends -> !ends.uses(weight) || weight == NONE)
                    .ifPresent(ends -> {
                        source = ends.source();
                        target = ends.target();
                    });
        }
        source = source != NONE ? source : unused(ColumnNames.find(names, ColumnNames.SOURCES));
        target = target != NONE ? target : unused(ColumnNames.find(names, ColumnNames.TARGETS));
        if (weight == NONE && names.size() > 2) {
            weight = unused(ColumnNames.find(names, ColumnNames.WEIGHTS));
        }
        if (!request.choosesEndpoints() && isPeriod()) {
            source = NONE;
            target = NONE;
        }
        sure = source != NONE && target != NONE;
    }

    /**
     * Returns whether the columns {@code from} and {@code to} say when a row held, and two others are there to be its
     * ends.
     */
    private boolean isPeriod() {
        int[] ends =
                IntStream.of(source, target).filter(column -> column != NONE).toArray();
        return ends.length > 0
                && IntStream.of(ends)
                        .allMatch(column -> ColumnNames.plain(names.get(column)).matches("from|to"))
                && IntStream.of(ends).anyMatch(column -> table.column(column).isMostlyTimes())
                && IntStream.range(0, table.width())
                                .filter(column -> unused(column) != NONE && holdsIds(column))
                                .limit(2)
                                .count()
                        == 2;
    }

    /**
     * Refuses ends that were chosen by position and share no value, if two other columns hold the same ids. In a wide
     * table those are more likely the ends, but their names do not tell which is the source.
     */
    private void refuseIfOthersAreLikelier() {
        if (table.column(source).shared(table.column(target)) > 0
                || !Objects.requireNonNullElse(stem(source, target), List.of()).isEmpty()) {
            return;
        }
        int[] free = IntStream.range(0, Math.min(table.width(), MAX_COMPARED))
                .filter(column -> column != weight && holdsIds(column))
                .toArray();
        for (int first = 0; first < free.length; first++) {
            for (int second = first + 1; second < free.length; second++) {
                if (holdSameIds(free[first], free[second])) {
                    throw new BadRowException(
                            "none of the columns " + ColumnNames.quoted(names) + " is named as an end, and "
                                    + table.label(free[first]) + " and " + table.label(free[second])
                                    + " hold the same ids; choose the ends with --source-column and --target-column");
                }
            }
        }
    }

    private @Nullable List<String> stem(int first, int second) {
        return NamePair.stem(ColumnNames.words(names.get(first)), ColumnNames.words(names.get(second)));
    }

    private boolean holdSameIds(int first, int second) {
        List<String> stem = stem(first, second);
        if (stem == null || (stem.isEmpty() && (unused(first) == NONE || unused(second) == NONE))) {
            return false;
        }
        SampledColumn one = table.column(first);
        SampledColumn other = table.column(second);
        boolean mayBeIds = stem.isEmpty()
                ? one.isText()
                        && one.distinct() > 2
                        && IDS_PER_LABEL * one.distinct() > table.rows().size()
                : stem.stream().anyMatch(ID_STEM.asMatchPredicate());
        // An order's billing address often is its shipping address, but that links no two rows.
        List<Line> unequal = table.rows().stream()
                .filter(row -> !row.field(first).equals(row.field(second)))
                .toList();
        return mayBeIds
                && one.isLike(other)
                && SampledColumn.of(unequal, first).shared(SampledColumn.of(unequal, second))
                        > (stem.isEmpty() ? 1 : 0);
    }

    /**
     * Looks for a {@link NamePair}. It overrules a lone standard name, since {@code source} often names a fact's
     * origin.
     */
    private void chooseByPair() {
        NamePair.among(names, column -> column != weight && holdsIds(column)).ifPresent(pair -> {
            source = pair.source();
            target = pair.target();
            paired = true;
        });
    }

    private void chooseByPosition() {
        source = source != NONE ? source : findLikelyEnd(ColumnNames.LIKELY_SOURCES);
        target = target != NONE ? target : findLikelyEnd(ColumnNames.LIKELY_TARGETS);
        int missing = (source == NONE ? 1 : 0) + (target == NONE ? 1 : 0);
        List<Integer> free =
                table.order().stream().filter(column -> unused(column) != NONE).toList();
        if (free.size() < missing) {
            throw new BadRowException("an edge needs a source column and a target column; check --delimiter");
        }
        List<Integer> candidates = candidates(free, missing);
        if (missing == 1 && table.hasNames() && (candidates.size() > 1 || ColumnNames.isEndAndWeight(names))) {
            String end = source == NONE ? "source" : "target";
            throw new BadRowException("no column of " + ColumnNames.quoted(names) + " is named as the " + end
                    + "; choose one with --" + end + "-column");
        }
        Iterator<Integer> next = candidates.iterator();
        source = source != NONE ? source : next.next();
        target = target != NONE ? target : next.next();
    }

    /**
     * Returns the free columns, less those that clearly have another role, as long as {@code needed} columns remain.
     */
    private List<Integer> candidates(List<Integer> free, int needed) {
        List<Integer> left = free;
        if (!table.hasNames() && request.choosesEndpoints()) {
            return left;
        }
        left = without(left, needed, column -> table.hasNames() && ColumnNames.isIndex(names.get(column)));
        left = without(
                left,
                needed,
                column -> !table.rows().isEmpty() && table.column(column).isEmpty());
        left = without(
                left,
                needed,
                column -> ColumnNames.isTime(names.get(column))
                        || table.column(column).isDates());
        left = without(left, needed, column -> ColumnNames.isLabel(names.get(column)));
        // Ids such as arXiv's look like fractions, but then both endpoint columns do.
        if (!left.stream().limit(2).allMatch(column -> table.column(column).isFractional())) {
            left = without(left, needed, column -> table.column(column).isFractional());
        }
        if (needed == 2 && left.size() > 2 && isRowId(left.get(0), left.get(1), left.get(2))) {
            left = left.subList(1, left.size());
        }
        if (needed == 2 && left.size() > 2 && isPredicate(left.get(0), left.get(1), left.get(2))) {
            left = List.of(left.get(0), left.get(2));
        }
        return left;
    }

    private static List<Integer> without(List<Integer> columns, int needed, IntPredicate hasOtherRole) {
        // Only the first few columns can become endpoints, and a wide table has thousands.
        List<Integer> left = columns.stream()
                .filter(column -> !hasOtherRole.test(column))
                .limit(16)
                .toList();
        return left.size() >= needed ? left : columns;
    }

    /** Returns whether the first of three columns identifies the row, so that the other two are the endpoints. */
    private boolean isRowId(int first, int second, int third) {
        SampledColumn numbers = table.column(first);
        SampledColumn from = table.column(second);
        SampledColumn to = table.column(third);
        if (!table.hasNames()) {
            boolean endsRecur =
                    table.rows().size() > 2 && 2 * from.shared(to) > to.distinct() && numbers.shared(from) == 0;
            return numbers.countsRows()
                    && ((from.isText() && to.isText() && from.shared(to) > 0) || (endsRecur && to.isWhole()));
        }
        String name = ColumnNames.plain(names.get(first));
        boolean namesRow = name.matches(
                "id|(edge|link|row|record|rel|relation|interaction|transaction)(id|no|number)|no|nr|row|edge");
        boolean isTree =
                REFERS_TO_ROW.matcher(ColumnNames.plain(names.get(second))).find()
                        || (!from.isLike(to) && numbers.shared(from) > 0);
        boolean endsRecur = from.isLike(to) && from.shared(to) > numbers.shared(from);
        return !isTree
                && numbers.distinct() == numbers.values().size()
                && (namesRow || (numbers.countsRows() && endsRecur));
    }

    /**
     * Returns whether the middle one of three columns is an arrow, or the predicate between a subject and an object.
     */
    private boolean isPredicate(int first, int middle, int last) {
        SampledColumn subjects = table.column(first);
        SampledColumn predicates = table.column(middle);
        SampledColumn objects = table.column(last);
        if (!predicates.isText() || predicates.shared(subjects) + predicates.shared(objects) > 0) {
            return false;
        }
        if (predicates.values().stream().allMatch(ARROW.asMatchPredicate())) {
            return true;
        }
        // Only text counts here, because small numbers recur by chance, as a user's id does among the ratings.
        boolean endsRecur = objects.isText() && subjects.shared(objects) > 0;
        boolean fewPredicates = IDS_PER_LABEL * predicates.distinct() <= objects.distinct()
                || (predicates.distinct() == 1 && objects.distinct() > 1 && subjects.shared(objects) > 0);
        boolean longNumbers = subjects.isNumeric()
                && Stream.of(subjects, objects)
                        .flatMap(ids -> ids.values().stream())
                        .map(String::length)
                        .distinct()
                        .toList()
                        .equals(List.of(Math.max(
                                MIN_ID_DIGITS, subjects.values().getFirst().length())));
        return subjects.isLike(objects)
                && (endsRecur
                        || longNumbers
                        || (fewPredicates && subjects.commonestPrefix().equals(objects.commonestPrefix())));
    }

    /**
     * Chooses the weight by position: a numeric column right after the endpoints, or else a first column of fractions.
     */
    private void chooseWeightByPosition() {
        int after = Math.max(source, target) + 1;
        boolean usualPlaces = !request.choosesEndpoints() || after == 2;
        if (usualPlaces
                && after < table.width()
                && !ColumnNames.isId(names.get(after))
                && table.rows().stream().anyMatch(row -> row.isNumber(after))) {
            weight = after;
        } else if (!request.choosesEndpoints()
                && unused(0) == 0
                && table.column(0).isFractional()) {
            weight = 0;
        }
    }

    private int findLikelyEnd(List<String> wanted) {
        int column = unused(ColumnNames.find(names, wanted));
        return column != NONE && holdsIds(column) && !table.column(column).isUnixTimes() ? column : NONE;
    }

    private boolean holdsIds(int column) {
        return !table.column(column).isMostlyTimes() && !table.column(column).isFractional();
    }

    private int unused(int column) {
        return column == source || column == target || column == weight ? NONE : column;
    }

    private int resolveChoice(@Nullable String choice) {
        if (choice == null) {
            return NONE;
        }
        int column = ColumnNames.isPosition(choice) ? Integer.parseInt(choice) - 1 : ColumnNames.indexOf(names, choice);
        if (column < 0 || column >= names.size()) {
            throw new BadRowException("there is no column " + BadInputException.quote(choice) + "; the columns are "
                    + (table.hasNames() ? ColumnNames.quoted(names) : "1 to " + names.size() + ", without a header"));
        }
        return column;
    }
}
