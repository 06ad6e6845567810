package dev.quoin.cli;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Parses plain command lines without picocli, whose model of a command takes a third of a query's process to build. It
 * accepts only what has one obvious meaning: files, flags, and single values after their option. Everything else is
 * left to picocli, errors and help too.
 */
final class QuickParser {
    /** The entries of the {@link OptionTable} by each of their names. */
    private final Map<String, String> entries = new HashMap<>();

    private final Set<String> given = new HashSet<>();
    private final Object command;

    private QuickParser(Object command) {
        this.command = command;
    }

    /**
     * Sets the options of a new {@code command}, whose name is the first argument. If it returns false, the command
     * must be dropped.
     */
    static boolean parse(Object command, String[] args) throws IOException {
        QuickParser parser = new QuickParser(command);
        try {
            return parser.readTable(args[0]) && parser.read(args);
        } catch (ReflectiveOperationException | IllegalArgumentException notPlain) {
            return false;
        }
    }

    private boolean readTable(String name) throws IOException {
        try (InputStream table = OptionTable.class.getResourceAsStream(OptionTable.RESOURCE)) {
            String text = table == null ? "" : "\n" + new String(table.readAllBytes(), StandardCharsets.US_ASCII);
            int line = text.indexOf("\n" + name + " ");
            if (line < 0) {
                return false;
            }
            for (String entry : text.substring(line + name.length() + 2, text.indexOf('\n', line + 1))
                    .strip()
                    .split(" ", -1)) {
                for (String option :
                        entry.substring(0, Math.max(0, entry.indexOf(':'))).split(",", -1)) {
                    entries.put(option, entry);
                }
            }
            return true;
        }
    }

    private boolean read(String[] args) throws ReflectiveOperationException {
        List<Path> files = new ArrayList<>();
        for (int at = 1; at < args.length; at++) {
            boolean isFile = isValue(args[at]);
            String entry = entries.get(isFile ? OptionTable.FILES : args[at]);
            if (entry == null || (!given.add(entry) && !isFile)) {
                return false;
            }
            Target target = target(entry);
            if (isFile) {
                files.add(Path.of(args[at]));
                target.set(files);
            } else if (target.field.getType() == boolean.class) {
                target.set(true);
            } else if (at + 1 < args.length && isValue(args[at + 1])) {
                target.set(convert(args[++at], target.field.getType()));
            } else {
                return false;
            }
        }
        for (String entry : entries.values()) {
            if (entry.endsWith("!") && !given.contains(entry)) {
                return false;
            }
        }
        return true;
    }

    /** Picocli may take an argument for an option if it starts with a dash, and expands variables in it. */
    private static boolean isValue(String argument) {
        return argument.equals("-") || !(argument.isEmpty() || argument.startsWith("-") || argument.contains("${"));
    }

    private static Object convert(String text, Class<?> type) {
        if (type == String.class) {
            return text;
        }
        if (type == Path.class) {
            return Path.of(text);
        }
        if (type == int.class || type == Integer.class) {
            return Integer.valueOf(text);
        }
        if (type == long.class || type == Long.class) {
            return Long.valueOf(text);
        }
        if (type == double.class || type == Double.class) {
            return Double.valueOf(text);
        }
        for (Object constant : type.isEnum() ? type.getEnumConstants() : new Object[0]) {
            if (((Enum<?>) constant).name().equalsIgnoreCase(text)) {
                return constant;
            }
        }
        throw new IllegalArgumentException("no plain value of " + type);
    }

    private Target target(String entry) throws ReflectiveOperationException {
        String[] path = entry.substring(entry.indexOf(':') + 1).replace("!", "").split("\\.", -1);
        Object owner = command;
        for (int step = 0; step < path.length - 1; step++) {
            owner = field(owner, path[step]).get(owner);
        }
        return new Target(owner, field(owner, path[path.length - 1]));
    }

    private static Field field(Object owner, String name) throws NoSuchFieldException {
        for (Class<?> type = owner.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getName().equals(name)) {
                    field.setAccessible(true);
                    return field;
                }
            }
        }
        throw new NoSuchFieldException(name);
    }

    private record Target(Object owner, Field field) {
        void set(Object value) throws IllegalAccessException {
            field.set(owner, value);
        }
    }
}
