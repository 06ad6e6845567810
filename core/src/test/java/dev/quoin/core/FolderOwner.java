package dev.quoin.core;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A process that works on a durable folder. It takes one command a line, and answers each with "ok" or with its
 * exception.
 */
final class FolderOwner implements AutoCloseable {
    private final Process process;

    FolderOwner(Path folder, boolean nativeAccess, String shellPrefix) throws IOException {
        process = JavaProcess.start(
                shellPrefix,
                nativeAccess ? List.of("--enable-native-access=ALL-UNNAMED") : List.of(),
                FolderOwner.class,
                folder.toString());
    }

    String ask(String command) throws IOException {
        process.outputWriter().append(command).append('\n').flush();
        return process.inputReader().readLine();
    }

    /** Ends the process, which does not close its graph. */
    @Override
    public void close() throws IOException {
        process.outputWriter().close();
        process.onExit().join();
    }

    static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        LiveGraph live = null;
        for (String command; (command = IO.readln()) != null; ) {
            try {
                switch (command) {
                    case "create" -> live = DurableWriter.create(folder, DurableOptions.defaults());
                    case "create-with-interval" ->
                        live = DurableWriter.create(
                                folder, DurableOptions.defaults().syncInterval(Duration.ofHours(1)));
                    case "sync" -> live.sync();
                    case "leave-empty-log" -> leaveEmptyLog(folder, live);
                    case "open" -> live = LiveGraph.open(folder);
                    case "apply" -> live.apply(DurableWriter.batch(DurableWriter.batchesIn(live) + 1));
                    case "compact" -> live.compact();
                    case "close" -> live.close();
                    case "read" -> readEveryFile(folder);
                    case "open-in-another-loader" -> openInAnotherLoader(folder);
                    default -> throw new IllegalArgumentException(command);
                }
                System.out.println("ok");
            } catch (IOException | RuntimeException | ReflectiveOperationException e) {
                System.out.println(e instanceof ReflectiveOperationException ? e.getCause() : e);
            }
        }
        Runtime.getRuntime().halt(0);
    }

    /**
     * A checkpoint creates the next log first. With the current one out of the way for a moment, it fails right after
     * that.
     */
    private static void leaveEmptyLog(Path folder, LiveGraph live) throws IOException {
        Path aside = Files.move(folder.resolve("00000001.log"), folder.resolve("aside"));
        try {
            live.compact();
            throw new IllegalStateException("the checkpoint did not fail");
        } catch (UncheckedIOException expected) {
            Files.move(aside, folder.resolve("00000001.log"));
        }
    }

    private static void readEveryFile(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                byte[] _ = Files.readAllBytes(file);
            }
        }
    }

    private static void openInAnotherLoader(Path folder) throws IOException, ReflectiveOperationException {
        List<URL> classPath = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            classPath.add(Path.of(entry).toUri().toURL());
        }
        try (URLClassLoader loader =
                new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            loader.loadClass(LiveGraph.class.getName())
                    .getMethod("open", Path.class)
                    .invoke(null, folder);
        }
    }
}
