package dev.quoin.core;

import dev.quoin.memory.Budget;
import dev.quoin.memory.HugePages;
import dev.quoin.memory.Topology;
import dev.quoin.vectorized.Kernels;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** What this copy of Quoin is, and what it can use of this machine. */
public final class Quoin {
    private Quoin() {}

    /** Such as {@code 0.1.0}. */
    public static String version() {
        return Quoin.class.getModule().isNamed()
                ? Quoin.class.getModule().getDescriptor().rawVersion().orElse("unpackaged")
                : Objects.requireNonNullElse(Quoin.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    /** The kernel path, huge pages and NUMA nodes, by name. For people: the wording may change. */
    public static Map<String, String> machine() {
        Map<String, String> machine = new LinkedHashMap<>();
        machine.put("kernels", Kernels.preferred().describe());
        machine.put("huge pages", HugePages.status());
        machine.put(
                "numa nodes", Integer.toString(Math.max(1, Topology.ofSystem().size())));
        return Collections.unmodifiableMap(machine);
    }

    /** The off-heap bytes that all open graphs of this JVM hold. */
    public static long memoryUsed() {
        return Budget.usedByAll();
    }
}
