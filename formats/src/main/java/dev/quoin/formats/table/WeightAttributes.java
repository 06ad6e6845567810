package dev.quoin.formats.table;

import dev.quoin.formats.input.DecimalMark;
import dev.quoin.formats.read.ReadNotes;
import dev.quoin.formats.read.ReadRequest;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.DeclaredType;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import dev.quoin.partitioner.text.RealParser;
import dev.quoin.partitioner.text.SpelledNumbers;
import dev.quoin.partitioner.text.SpelledTimes;
import dev.quoin.partitioner.text.SpelledValue;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Picks the weight among edge attributes, in formats such as GML and JSON where each edge names its own. The weight is
 * the attribute that the user chose, or else the one that comes first in {@link ColumnNames#WEIGHTS}. That is known
 * only after the last edge, so each edge keeps its own best attribute and that name's priority, where 0 is the best.
 * Not thread-safe.
 */
final class WeightAttributes {
    /** The priority of an edge that has no weight. */
    static final int NO_WEIGHT = Integer.MAX_VALUE;

    private static final int MAX_NAMES = 100;
    private static final Pattern MEASURE =
            Pattern.compile("[^\\p{L}\\d]*+\\d[\\d.,' ]*+(?!(?:st|nd|rd|th)\\b)[\\p{L}\\p{Sc}/%]*+\\.?");

    private final ReadRequest request;

    /** Caches the priorities of the first {@link #MAX_NAMES} attribute names. */
    private final Map<String, Integer> priorities = new HashMap<>();

    private final Set<String> numeric = new LinkedHashSet<>();
    private int bestPriority = NO_WEIGHT;
    private String bestName = "";
    /** The best attribute that has held digits but no number, and a description of that. */
    private int unreadPriority = NO_WEIGHT;

    private String unread = "";

    /** Whether that value is a number with a unit, as "4 km" is, and no label such as "P31" or "2nd". */
    private boolean unreadIsMeasure;

    /** The fault of the best attribute that has held a number with a doubtful decimal mark. */
    private @Nullable BadRowException doubt;

    private int doubtPriority = NO_WEIGHT;

    private int priority = NO_WEIGHT;
    private double weight = 1;

    WeightAttributes(ReadRequest request) {
        this.request = request;
    }

    /** Offers an attribute of the next edge. A later value of the same attribute replaces an earlier one. */
    void offer(String name, Attribute attribute) {
        String text = attribute.text().strip();
        if (!request.weights() || text.isBlank()) {
            return;
        }
        int offered =
                priorities.size() < MAX_NAMES ? priorities.computeIfAbsent(name, this::priorityOf) : priorityOf(name);
        double value;
        try {
            value = offered == NO_WEIGHT ? RealParser.parse(text) : parse(name, attribute, offered);
        } catch (BadRowException e) {
            if (offered == 0) {
                throw e;
            }
            // A better attribute may yet follow, and then this one does not matter.
            doubt = offered < doubtPriority ? e : doubt;
            doubtPriority = Math.min(doubtPriority, offered);
            return;
        }
        if (!Double.isFinite(value)) {
            // An attribute such as "value" may hold anything, until it has served as the weight.
            if (offered == 0 || (offered == bestPriority && offered != NO_WEIGHT)) {
                throw new BadRowException("the weight " + BadInputException.quote(text)
                        + " is not a finite number; mend it, or use --weight-column or --no-weights");
            }
            if (offered < unreadPriority && text.chars().anyMatch(Character::isDigit)) {
                unreadPriority = offered;
                unreadIsMeasure = MEASURE.matcher(text).matches()
                        && !SpelledTimes.read(text).isReadable();
                unread = "the attribute " + BadInputException.quote(name) + " holds " + BadInputException.quote(text)
                        + ", which is not a finite number";
            }
            return;
        }
        if (numeric.size() < MAX_NAMES && Column.find(request.keptColumns(), name) == Column.NONE) {
            numeric.add(name);
        }
        if (offered <= priority && offered != NO_WEIGHT) {
            bestName = offered < bestPriority ? name : bestName;
            set(offered, value);
        }
    }

    /** Gives the next edge a weight that has no name. */
    void set(double value) {
        if (request.weights()) {
            set(0, value);
        }
    }

    /** Returns the priority of the next edge's best attribute. */
    int priority() {
        return priority;
    }

    double weight() {
        return weight;
    }

    void nextEdge() {
        priority = NO_WEIGHT;
        weight = 1;
    }

    /**
     * Returns the priority of the attribute that is the weight, or {@link #NO_WEIGHT}.
     *
     * @throws BadRowException if no edge has the attribute that the user chose
     */
    int finish(ReadNotes notes, boolean hasEdges) {
        if (doubt != null && doubtPriority <= bestPriority) {
            throw doubt;
        }
        String chosen = request.weightColumn();
        if (unreadPriority != NO_WEIGHT
                && ((bestPriority == NO_WEIGHT && unreadIsMeasure) || bestPriority == unreadPriority)) {
            throw new BadRowException(unread + "; mend it, or use --weight-column or --no-weights");
        } else if (unreadPriority < bestPriority) {
            notes.note(unread
                    + (isNamed()
                            ? ", so the weight is " + BadInputException.quote(bestName)
                            : ", so it is not the weight"));
        }
        if (isNamed()) {
            notes.detail("weight", "the attribute " + BadInputException.quote(bestName));
        } else if (bestPriority == NO_WEIGHT && chosen != null && hasEdges) {
            throw new BadRowException("no edge has a numeric attribute " + BadInputException.quote(chosen)
                    + (numeric.isEmpty() ? "" : "; they have " + ColumnNames.quoted(List.copyOf(numeric))));
        } else if (bestPriority == NO_WEIGHT) {
            noteUnread(numeric, notes);
        }
        return bestPriority;
    }

    /** Notes that the first of these numeric attributes that is neither an id nor a time may be the weight. */
    static void noteUnread(Collection<String> names, ReadNotes notes) {
        names.stream()
                .filter(name -> !ColumnNames.isId(name) && !ColumnNames.isTime(name))
                .findFirst()
                .ifPresent(name -> notes.note("the attribute " + BadInputException.quote(name)
                        + " was not read; if it is the weight, name it with --weight-column"));
    }

    /** Returns whether the weight is a named attribute, in which case edges that lack it deserve a note. */
    boolean isNamed() {
        return !bestName.isEmpty();
    }

    /** Parses a possible weight. The values come one by one, so none can show what the comma in another means. */
    private double parse(String name, Attribute attribute, int offered) {
        String text = attribute.text().strip();
        DecimalMark mark = request.decimalMark();
        double plain = RealParser.parse(text);
        SpelledValue spelled =
                Double.isNaN(plain) || (mark == DecimalMark.COMMA && attribute.type() == DeclaredType.STRING)
                        ? SpelledNumbers.read(text)
                        : SpelledValue.NONE;
        if (!spelled.isReadable() || offered > bestPriority || (!Double.isNaN(plain) && !spelled.isAmbiguous())) {
            return plain;
        }
        if (mark == DecimalMark.UNKNOWN && spelled.first() == null) {
            throw new BadRowException("the weight " + BadInputException.quote(name) + " holds "
                    + BadInputException.quote(text) + "; read it with --decimal comma, or ignore it with --no-weights");
        }
        return mark.parse(text);
    }

    private void set(int offered, double value) {
        priority = offered;
        weight = value;
        bestPriority = Math.min(bestPriority, offered);
    }

    private int priorityOf(String name) {
        String chosen = request.weightColumn();
        int place = chosen != null
                ? (chosen.equalsIgnoreCase(name) ? 0 : -1)
                : ColumnNames.WEIGHTS.indexOf(ColumnNames.plain(name));
        return place < 0 ? NO_WEIGHT : place;
    }
}
