package dev.quoin.memory;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the sockets that this process may use. */
public final class Topology {
    private static final Path NODES = Path.of("/sys/devices/system/node");
    private static final String ALLOWED = "Cpus_allowed_list:";

    /** Reading the system's files takes longer than building a small graph, and they seldom change. */
    private static final long MAX_AGE_NANOS = 1_000_000_000;

    private static volatile @Nullable Reading latest;

    private record Reading(List<CpuSocket> sockets, long nanos) {}

    private Topology() {}

    /**
     * Returns the NUMA nodes that have a processor in the process's cpuset, or none if the system does not report them.
     */
    public static List<CpuSocket> ofSystem() {
        Reading last = latest;
        if (last == null || System.nanoTime() - last.nanos > MAX_AGE_NANOS) {
            last = new Reading(
                    Libc.LINUX ? List.copyOf(read(NODES, Path.of("/proc/self/status"))) : List.of(), System.nanoTime());
            latest = last;
        }
        return last.sockets;
    }

    /** Returns one socket for each list of processors, on the NUMA node of the list's lowest processor. */
    public static List<CpuSocket> of(List<String> processorLists) {
        List<CpuSocket> real = ofSystem();
        return processorLists.stream()
                .map(Topology::parse)
                .map(processors -> {
                    if (processors.isEmpty()) {
                        throw new IllegalArgumentException("a socket needs at least one processor");
                    }
                    return new CpuSocket(
                            real.stream()
                                    .filter(socket -> socket.processors().get(processors.nextSetBit(0)))
                                    .mapToInt(CpuSocket::node)
                                    .findFirst()
                                    .orElse(0),
                            processors);
                })
                .toList();
    }

    static List<CpuSocket> read(Path nodes, Path status) {
        List<CpuSocket> sockets = new ArrayList<>();
        try {
            BitSet allowed = new BitSet();
            // The process's name, in the same file, need not be UTF-8.
            for (String line : Files.readAllLines(status, StandardCharsets.ISO_8859_1)) {
                if (line.startsWith(ALLOWED)) {
                    allowed = parse(line.substring(ALLOWED.length()));
                }
            }
            BitSet online = parse(Files.readString(nodes.resolve("online")));
            for (int node = online.nextSetBit(0); node >= 0; node = online.nextSetBit(node + 1)) {
                BitSet processors =
                        parse(Files.readString(nodes.resolve("node" + node).resolve("cpulist")));
                processors.and(allowed);
                if (!processors.isEmpty()) {
                    sockets.add(new CpuSocket(node, processors));
                }
            }
            return sockets;
        } catch (IOException | IllegalArgumentException unavailable) {
            return List.of();
        }
    }

    /** Parses Linux's list format, such as {@code 0-3,8}. */
    static BitSet parse(String list) {
        BitSet numbers = new BitSet();
        for (String range : list.isBlank() ? new String[0] : list.strip().split(",", -1)) {
            int dash = range.indexOf('-');
            int first = number(dash < 0 ? range : range.substring(0, dash));
            int last = number(range.substring(dash + 1));
            if (first < 0 || last < first || last >= CpuSocket.MAX_PROCESSORS) {
                throw new IllegalArgumentException("'" + list + "' is no list of processors such as 0-3,8");
            }
            numbers.set(first, last + 1);
        }
        return numbers;
    }

    private static int number(String digits) {
        try {
            return Integer.parseInt(digits.strip());
        } catch (NumberFormatException e) {
            return -1;
        }
    }
}
