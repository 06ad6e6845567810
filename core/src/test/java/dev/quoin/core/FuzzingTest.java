package dev.quoin.core;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Replays each fuzz target's seeds, and the inputs on which it once failed. */
class FuzzingTest {
    @TestFactory
    Stream<DynamicTest> inputs() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(System.getProperty("quoin.root"), "core/src/test/fuzz"))) {
            return files.filter(Files::isRegularFile).sorted().toList().stream().map(file -> {
                String target = file.getParent().getFileName().toString();
                return dynamicTest(
                        target + "/" + file.getFileName(), () -> Fuzzing.run(target, Files.readAllBytes(file)));
            });
        }
    }
}
