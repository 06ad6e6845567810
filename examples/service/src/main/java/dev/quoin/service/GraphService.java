package dev.quoin.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.quoin.algorithms.PageRank;
import dev.quoin.algorithms.WeakComponents;
import dev.quoin.core.Answer;
import dev.quoin.core.Cancellation;
import dev.quoin.core.DeadlineException;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.Graph;
import dev.quoin.core.LabelResult;
import dev.quoin.core.LiveGraph;
import dev.quoin.core.Metrics;
import dev.quoin.core.NotEnoughMemoryException;
import dev.quoin.core.Query;
import dev.quoin.core.UnknownVertexException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers queries about a live graph over HTTP, in plain text, each on a virtual thread of its own. */
public final class GraphService implements AutoCloseable {
    private static final Duration REQUEST_TIME = Duration.ofSeconds(1);
    private static final Duration WINDOW = Duration.ofHours(1);
    private static final double RANK_BOUND = 1e-3;
    private static final int ROWS = 10;
    private static final int MOST_ROWS = 1000;
    private static final int LARGEST_BATCH_BYTES = 1 << 20;

    private final LiveGraph graph;
    private final HttpServer server;

    /** Null if the graph is a follower. */
    private final @Nullable EdgeWindow window;

    /** What a path answers. */
    private interface Route {
        String answer(Request request) throws IOException;
    }

    /** A request, and the deadline that all its calls share. */
    private record Request(HttpExchange exchange, Cancellation deadline) {
        String parameter(String name) {
            return find(name).orElseThrow(() -> new IllegalArgumentException("the parameter " + name + " is missing"));
        }

        OptionalLong number(String name) {
            return find(name).stream().mapToLong(Long::parseLong).findFirst();
        }

        private Optional<String> find(String name) {
            return Arrays.stream(
                            Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "")
                                    .split("&", -1))
                    .filter(pair -> pair.startsWith(name + "="))
                    .map(pair -> URLDecoder.decode(pair.substring(name.length() + 1), UTF_8))
                    .findFirst();
        }
    }

    /** Starts serving, and takes over the graph and the window that writes it, if there is one. */
    GraphService(LiveGraph graph, @Nullable EdgeWindow window, InetSocketAddress address) throws IOException {
        this.graph = graph;
        this.window = window;
        DoubleResult ranks = graph.maintain(PageRank.defaults().tolerance(RANK_BOUND));
        LabelResult components = graph.maintain(WeakComponents.defaults());
        server = HttpServer.create(address, 0);
        server.setExecutor(Thread::startVirtualThread);
        route(
                "GET",
                "/near",
                in -> ask(
                        in,
                        query -> query.neighbourhood(
                                in.parameter("id"), Integer.parseInt(in.parameter("hops")), MOST_ROWS)));
        route("GET", "/path", in -> ask(in, query -> query.shortestPath(in.parameter("from"), in.parameter("to"))));
        route("GET", "/related", in -> ask(in, query -> query.personalRanks(in.parameter("id"), ROWS, 0.85, 1e-5)));
        route("GET", "/component", in -> components.get(in.parameter("id")) + "\n");
        route("GET", "/top", _ -> lines(ranks.top(ROWS).stream().map(DoubleResult.Entry::toString)));
        route("GET", "/position", _ -> position());
        route("GET", "/metrics", _ -> metrics());
        if (window != null) {
            route("POST", "/edges", in -> change(window, in));
        }
        server.start();
    }

    /**
     * Takes a graph's file, and perhaps a port, a host and a folder for the changes. Without a host, only this machine
     * can connect. The folder is named after the file by default. Once it exists, the file is no longer read. With
     * {@code --follow} in place of the file, the service is a read-only replica of the one that writes the folder.
     */
    public static void main(String[] args) throws IOException {
        boolean follows = args.length > 0 && args[0].equals("--follow");
        if (args.length < (follows ? 4 : 1)) {
            System.err.println("usage: run GRAPH [PORT [HOST [FOLDER]]], or run --follow PORT HOST FOLDER");
            System.exit(2);
        }
        Path file = Path.of(args[0]);
        Path folder = Path.of(args.length > 3 ? args[3] : file.getFileName() + ".live");
        LiveGraph live = follows ? LiveGraph.follow(folder) : openOrCreate(folder, file);
        EdgeWindow window = follows ? null : new EdgeWindow(live, WINDOW, InstantSource.system());
        live.warmUp(Duration.ofSeconds(2));
        InetAddress host = args.length > 2 ? InetAddress.getAllByName(args[2])[0] : InetAddress.getLoopbackAddress();
        GraphService service = new GraphService(
                live, window, new InetSocketAddress(host, args.length > 1 ? Integer.parseInt(args[1]) : 8080));
        Runtime.getRuntime().addShutdownHook(new Thread(service::close));
        System.out.println("listening on " + service.address());
    }

    /** Opens the durable graph in {@code folder}, or else makes it from {@code file}. */
    static LiveGraph openOrCreate(Path folder, Path file) throws IOException {
        try {
            return LiveGraph.open(folder);
        } catch (NoSuchFileException firstStart) {
            try (Graph graph = Graph.read(file)) {
                return LiveGraph.create(folder, graph);
            }
        }
    }

    public InetSocketAddress address() {
        return server.getAddress();
    }

    @Override
    public void close() {
        server.stop(0);
        if (window != null) {
            window.close();
        }
        graph.close();
    }

    private String ask(Request request, Function<Query, Answer> question) {
        // A closed query's working memory goes to the next, so one for each request is cheap.
        try (Query query = graph.query().cancellation(request.deadline)) {
            Answer answer = question.apply(query);
            return lines(IntStream.range(0, answer.size()).mapToObj(row -> answer.id(row) + " " + answer.value(row)));
        }
    }

    private String position() {
        try (Graph snapshot = graph.snapshot()) {
            return "position " + snapshot.position() + "\noffset " + snapshot.marker() + "\n";
        }
    }

    private String metrics() {
        Metrics metrics = graph.metrics();
        return lines(Stream.concat(
                Stream.of(
                        "memory " + metrics.memoryUsed(),
                        "log " + metrics.logBytes(),
                        "missed " + metrics.missedDeadlines(),
                        "lag " + metrics.followerLag()),
                Arrays.stream(Metrics.Operation.values())
                        .map(each -> each + " " + metrics.count(each) + " p99 " + metrics.latency(each, 99))));
    }

    private static String change(EdgeWindow window, Request request) throws IOException {
        InputStream body = request.exchange.getRequestBody();
        byte[] text = body.readNBytes(LARGEST_BATCH_BYTES);
        if (body.read() >= 0) {
            throw new IllegalArgumentException("a batch may have " + LARGEST_BATCH_BYTES + " bytes");
        }
        return window.apply(
                        new String(text, UTF_8).lines().toList(),
                        request.number("offset"),
                        request.deadline.remaining())
                + " changes\n";
    }

    /** A client that has written a batch names its position, so that a replica answers only once it has that batch. */
    private String answer(Route route, HttpExchange exchange) throws IOException {
        Request request = new Request(exchange, Cancellation.after(REQUEST_TIME));
        if (!graph.awaitPosition(request.number("position").orElse(0), request.deadline.remaining())) {
            throw new DeadlineException(REQUEST_TIME);
        }
        return route.answer(request);
    }

    private void route(String method, String path, Route route) {
        server.createContext(path, request -> {
            try (request) {
                if (!request.getRequestMethod().equals(method)) {
                    reply(request, 405, "use " + method + "\n");
                    return;
                }
                try {
                    reply(request, 200, answer(route, request));
                } catch (RuntimeException e) {
                    reply(request, status(e), e.getMessage() + "\n");
                }
            }
        });
    }

    private static int status(RuntimeException failure) {
        return switch (failure) {
            case UnknownVertexException _ -> 404;
            case IllegalArgumentException _ -> 400;
            case CancellationException _, NotEnoughMemoryException _, UncheckedIOException _ -> 503;
            default -> 500;
        };
    }

    private static String lines(Stream<String> lines) {
        return lines.map(line -> line + "\n").collect(Collectors.joining());
    }

    private static void reply(HttpExchange request, int status, String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        request.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
        request.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
        request.getResponseBody().write(bytes);
    }
}
