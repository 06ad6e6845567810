package dev.quoin.core;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts a class of the tests in a JVM of its own. */
final class JavaProcess {
    private JavaProcess() {}

    /** {@code shellPrefix} is a command that ends in a semicolon, or one that runs the JVM. Stderr is dropped. */
    static Process start(String shellPrefix, List<String> options, Class<?> main, String... args) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                "bash",
                "-c",
                shellPrefix.endsWith(";") ? shellPrefix + " exec \"$@\"" : "exec " + shellPrefix + " \"$@\"",
                "bash",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(options);
        command.add(main.getName());
        command.addAll(List.of(args));
        return new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }
}
