package dev.quoin.core;

import dev.quoin.memory.Budget;
import dev.quoin.memory.HugePages;
import dev.quoin.memory.Topology;
import dev.quoin.vectorized.Kernels;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** Reports Quoin's version, its memory use, and the features of this machine that it can use. */
public final class Quoin {
    private Quoin() {}

    /** Returns Quoin's version, such as {@code 0.1.0}. */
    public static String version() {
        return Quoin.class.getModule().isNamed()
                ? Quoin.class.getModule().getDescriptor().rawVersion().orElse("unpackaged")
                : Objects.requireNonNullElse(Quoin.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    /**
     * Returns the kernels in use, the state of huge pages and the NUMA node count. The wording is for people and may
     * change.
     */
    public static Map<String, String> machine() {
        Map<String, String> machine = new LinkedHashMap<>();
        machine.put("kernels", Kernels.describePreferred());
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
