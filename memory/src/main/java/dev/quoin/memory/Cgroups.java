package dev.quoin.memory;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads the process's memory limit from Linux control groups. The JDK reads only the hard limit of the process's own
 * group, although the limits of its ancestors apply too.
 */
final class Cgroups {
    private static final Pattern UNIFIED = Pattern.compile("0::/(.*)");
    private static final Pattern LEGACY = Pattern.compile("\\d+:(?:[^:]*,)?memory(?:,[^:]*)?:/(.*)");

    private Cgroups() {}

    /** Returns the lowest memory limit in bytes, or {@code Long.MAX_VALUE} if there is none. */
    static long lowestLimit(Path mount, Path membership) {
        // Above memory.high a process is not killed, but slowed to a crawl.
        return Stream.concat(
                        limits(mount, membership, UNIFIED, "memory.max", "memory.high"),
                        limits(mount.resolve("memory"), membership, LEGACY, "memory.stat"))
                .map(line -> line.replace("hierarchical_memory_limit ", ""))
                .filter(line -> line.matches("\\d{1,18}"))
                .mapToLong(Long::parseLong)
                .min()
                .orElse(Long.MAX_VALUE);
    }

    /**
     * Returns the lines of {@code files} in the process's group and its ancestors. In a container, the process's group
     * is {@code mount} itself.
     */
    private static Stream<String> limits(Path mount, Path membership, Pattern entry, String... files) {
        return lines(membership)
                .map(entry::matcher)
                .filter(Matcher::matches)
                .map(own -> mount.resolve(own.group(1)).normalize())
                .flatMap(own -> Stream.iterate(own, group -> group != null && group.startsWith(mount), Path::getParent))
                .flatMap(group -> Stream.of(files).map(group::resolve))
                .flatMap(Cgroups::lines);
    }

    private static Stream<String> lines(Path file) {
        try {
            return Files.readAllLines(file).stream();
        } catch (IOException absent) {
            return Stream.empty();
        }
    }
}
