package dev.quoin.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CgroupsTest {
    @Test
    void theLeastLimitAboveTheProcessCounts(@TempDir Path mount) throws IOException {
        Path own = Files.createDirectories(mount.resolve("slice/pod/own"));
        Path membership = Files.writeString(mount.resolve("self"), "0::/slice/pod/own\n");
        assertThat(Cgroups.leastLimit(mount, membership)).isEqualTo(Long.MAX_VALUE);

        Files.writeString(own.resolve("memory.max"), "max\n");
        Files.writeString(own.resolveSibling("memory.max"), "9000\n");
        Files.writeString(mount.resolve("slice/memory.max"), "5000\n");
        assertThat(Cgroups.leastLimit(mount, membership)).isEqualTo(5000);
    }
}
