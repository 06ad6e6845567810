package dev.quoin.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TopologyTest {
    @TempDir
    Path folder;

    @Test
    void socketsAreTheNodesWithinTheCpuset() throws IOException {
        Files.writeString(folder.resolve("online"), "0-2,5\n");
        for (Map.Entry<Integer, String> node :
                Map.of(0, "0-3,8-11", 1, "4-7", 2, "", 5, "12-15").entrySet()) {
            Files.writeString(
                    Files.createDirectory(folder.resolve("node" + node.getKey()))
                            .resolve("cpulist"),
                    node.getValue() + "\n");
        }
        Path status = Files.writeString(folder.resolve("status"), "Name:\tjava\nCpus_allowed_list:\t2-3,8,13\n");
        assertThat(Topology.read(folder, status))
                .map(socket -> socket.node() + " " + socket.processors())
                .containsExactly("0 {2, 3, 8}", "5 {13}");
        assertThat(Topology.read(folder.resolve("absent"), status)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a", "3-1", "-1", "0,", "0-99999"})
    void aFaultyListIsRefused(String list) {
        assertThatThrownBy(() -> Topology.of(List.of(list)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("processor");
    }
}
