package dev.quoin.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.algorithms.PageRank;
import dev.quoin.core.Graph;
import dev.quoin.core.LiveGraph;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GraphServiceTest {
    private static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    private volatile Instant now = Instant.EPOCH;

    @AutoClose
    final HttpClient client =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

    @AutoClose
    GraphService service;

    @Test
    void itAnswersAndTakesChanges() throws Exception {
        Graph graph = Graph.builder().addEdge("a", "b", 2).addEdge("b", "c", 2).build();
        graph.warmUp(Duration.ofSeconds(1), PageRank.defaults());
        service = writing(LiveGraph.of(graph));

        assertThat(call("/path?from=a&to=c", null)).isEqualTo("200 a 0.0\nb 2.0\nc 4.0\n");
        assertThat(call("/top", null)).startsWith("200 c ");
        assertThat(call("/edges", "+ a d\n+ c d\n- a b")).isEqualTo("200 3 changes\n");
        assertThat(call("/path?from=a&to=c", null)).isEqualTo("200 ");
        assertThat(call("/near?id=b&hops=2", null)).isEqualTo("200 c 1.0\nd 2.0\n");
        assertThat(call("/related?id=d", null)).startsWith("200 d 0.99");
        assertThat(call("/top", null)).startsWith("200 d ");
        assertThat(call("/near?id=nobody&hops=1", null)).startsWith("404");
        assertThat(call("/edges", "+ a c\noops")).startsWith("400");
        assertThat(call("/near?id=a&hops=1", null)).isEqualTo("200 d 1.0\n");
        assertThat(call("/metrics", null)).contains("SHORTEST_PATH 2 ", "missed 0");
    }

    @Test
    void changesSurviveARestart(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("graph.txt"), "1 2\n");

        service = writing(GraphService.openOrCreate(folder.resolve("live"), file));
        assertThat(call("/edges?offset=7", "+ 2 3")).isEqualTo("200 1 changes\n");
        service.close();
        service = writing(GraphService.openOrCreate(folder.resolve("live"), file));
        assertThat(call("/near?id=1&hops=2", null)).isEqualTo("200 2 1.0\n3 2.0\n");
        assertThat(call("/edges?offset=7", "+ 2 3")).isEqualTo("200 0 changes\n");
        assertThat(call("/position", null)).isEqualTo("200 position 2\noffset 7\n");
    }

    @Test
    void aReplicaSeesEdgesComeAndExpire(@TempDir Path folder) throws Exception {
        service = writing(
                LiveGraph.create(folder, Graph.builder().addEdge("a", "b").build()));
        try (GraphService replica = new GraphService(LiveGraph.follow(folder), null, ANY_PORT)) {
            assertThat(call("/edges", "+ b c")).startsWith("200");
            assertThat(call(replica, "/component?id=c&position=2", null)).isEqualTo("200 a\n");
            now = now.plus(Duration.ofMinutes(61));
            assertThat(call("/edges", "+ c d")).startsWith("200");
            assertThat(call(replica, "/component?id=d&position=3", null)).isEqualTo("200 c\n");
            assertThat(call(replica, "/component?id=b", null)).isEqualTo("200 a\n");
            assertThat(call(replica, "/edges", "+ x y")).startsWith("404");
        }
    }

    private GraphService writing(LiveGraph graph) throws IOException {
        return new GraphService(graph, new EdgeWindow(graph, Duration.ofHours(1), () -> now), ANY_PORT);
    }

    private String call(String path, String body) throws Exception {
        return call(service, path, body);
    }

    private String call(GraphService server, String path, String body) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(new URI(
                        "http",
                        null,
                        server.address().getHostString(),
                        server.address().getPort(),
                        null,
                        null,
                        null)
                .resolve(path));
        HttpResponse<String> response = client.send(
                (body == null ? request : request.POST(HttpRequest.BodyPublishers.ofString(body))).build(),
                HttpResponse.BodyHandlers.ofString());
        return response.statusCode() + " " + response.body();
    }
}
