package dev.quoin.memory;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Under cgroup v2 the JDK reads only the process's own memory limit, though those of the groups above it bind too. */
final class Cgroups {
    private static final String UNIFIED = "0::/";

    private Cgroups() {}

    /** In bytes, or the largest long if there is none. */
    static long leastLimit(Path mount, Path membership) {
        long least = Long.MAX_VALUE;
        for (String line : lines(membership)) {
            Path own = line.startsWith(UNIFIED)
                    ? mount.resolve(line.substring(UNIFIED.length())).normalize()
                    : null;
            for (Path group = own; group != null && group.startsWith(mount); group = group.getParent()) {
                for (String limit : lines(group.resolve("memory.max"))) {
                    least = limit.matches("\\d{1,18}") ? Math.min(least, Long.parseLong(limit)) : least;
                }
            }
        }
        return least;
    }

    private static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (IOException absent) {
            return List.of();
        }
    }
}
