package dev.quoin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;

/** Runs scripts in a folder, with the checkout's {@code quoin} on the path. */
record Shell(Path folder) {
    static final Path ROOT = Path.of(System.getProperty("quoin.root"));

    /** Returns stdout and stderr together. */
    String run(String script) throws IOException, InterruptedException {
        Process process = start(script);
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        process.waitFor();
        return output;
    }

    Process start(String script) throws IOException {
        ProcessBuilder builder = new ProcessBuilder("bash", "-c", script)
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().merge("PATH", ROOT.toString(), (path, root) -> root + File.pathSeparator + path);
        return builder.start();
    }
}
