package dev.quoin.memory.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.quoin.memory.Budget;
import dev.quoin.memory.Mappings;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WholeFileTest {
    @TempDir
    Path folder;

    @Test
    void aLoopOfLinksIsRefusedAndKept() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("a"), folder.resolve("b"));
        Files.createSymbolicLink(folder.resolve("b"), link);

        assertThatThrownBy(() -> WholeFile.write(link, out -> out.write(1))).isInstanceOf(IOException.class);
        assertThat(link).isSymbolicLink();
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNoDraft() throws IOException {
        Path file = Files.writeString(folder.resolve("out.csv"), "old");
        assertThatThrownBy(() -> WholeFile.write(file, out -> {
                    out.write(new byte[1 << 20]);
                    throw new IOException("No space left on device");
                }))
                .hasMessageContainingAll("out.csv", "No space left");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("out.csv");
    }

    @Test
    void theNextWriterRemovesAnAbandonedDraft() throws IOException {
        Files.writeString(folder.resolve(".out.csv.0123.quoin-draft"), "half");
        Files.setLastModifiedTime(
                Files.createFile(folder.resolve(".out.csv.4567.quoin-draft")), FileTime.fromMillis(0));
        WholeFile.write(folder.resolve("out.csv"), out -> out.write('x'));
        assertThat(folder.toFile().list()).containsExactly("out.csv");
    }

    @Test
    void aLinkKeepsPointingAtTheFile() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old");
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);
        WholeFile.write(link, out -> out.write('x'));
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("x");
    }

    @Test
    void onlyThePieceThatIsUsedIsChecked() throws IOException {
        Path path = folder.resolve("checked");
        int piece = 64;
        int size = 40_000 * piece + 5;
        CheckedFile.Shape shape = new CheckedFile.Shape(size, 6);
        CheckedWriter.write(path, shape, out -> out.write(MemorySegment.ofArray(new byte[size])));
        byte[] bytes = Files.readAllBytes(path);
        bytes[2 * piece] = 1;
        Section section = new CheckedFile(
                        MemorySegment.ofArray(bytes), shape, new Mappings(Budget.of(1)), IllegalStateException::new)
                .section(0, size);
        section.check(0, 2L * piece);
        section.check(3L * piece, size);
        assertThatThrownBy(() -> section.check(0, 2L * piece + 1)).hasMessageContaining("checksum");
        assertThatThrownBy(section::whole).hasMessageContaining("checksum");
    }

    @Test
    void contentIsKeptWhenTheTargetCannotBeReplaced() throws IOException {
        Path target = folder.resolve("out.csv");

        Throwable failure = catchThrowable(() -> WholeFile.write(target, out -> {
            out.write('x');
            Files.createDirectory(target);
        }));

        File[] kept = folder.toFile().listFiles(File::isFile);
        assertThat(kept).hasSize(1);
        assertThat(kept[0]).hasContent("x");
        assertThat(failure).hasMessageContainingAll("could not be replaced", kept[0].toString());
    }

    @Test
    @EnabledIfSystemProperty(named = "user.name", matches = "root")
    void aReplacedFileKeepsItsOwnersAndPermissions() throws IOException {
        Path file = Files.writeString(folder.resolve("out.csv"), "old");
        Map<String, Object> attributes = Map.of("uid", 1234, "gid", 5678, "mode", 0100640);
        for (String name : attributes.keySet()) {
            Files.setAttribute(file, "unix:" + name, attributes.get(name));
        }

        WholeFile.write(file, out -> out.write('x'));

        assertThat(Files.readAttributes(file, "unix:uid,gid,mode")).isEqualTo(attributes);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFileThatIsNamedByItsDescriptorIsAddedTo() throws IOException {
        Path file = Files.writeString(folder.resolve("log"), "old ").toRealPath();
        try (OutputStream _ = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
            for (File descriptor : new File("/proc/self/fd").listFiles()) {
                if (descriptor.getCanonicalFile().equals(file.toFile())) {
                    WholeFile.write(descriptor.toPath(), out -> out.write('x'));
                }
            }
        }

        assertThat(file).hasContent("old x");
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 5 << 20})
    @EnabledOnOs(OS.LINUX)
    void aReplacedFileKeepsItsAccessControlList(int size) throws Exception {
        Path file = Files.write(folder.resolve("out.csv"), new byte[size]);
        assumeTrue(shell("chmod 600 out.csv && setfacl -m u:12345:rw out.csv && echo set")
                .equals("set\n"));
        WholeFile.write(file, out -> out.write('x'));
        assertThat(file).hasContent("x");
        assertThat(shell("getfacl -n out.csv")).contains("user:12345:rw-", "group::---", "other::---");
    }

    private String shell(String script) throws IOException {
        Process process = new ProcessBuilder("sh", "-c", script)
                .directory(folder.toFile())
                .start();
        return new String(process.getInputStream().readAllBytes(), UTF_8);
    }

    @Test
    void sectionsThatWereWrittenEarlyGiveTheSameFileAsOneStream() throws IOException {
        Random random = new Random(1);
        List<byte[]> parts =
                Stream.of(100, 35_000_001, 0, 77, 3_000_000).map(byte[]::new).toList();
        parts.forEach(random::nextBytes);
        List<Section> body = parts.stream().map(Section::of).toList();
        CheckedWriter.write(
                folder.resolve("stream"),
                new CheckedFile.Shape(body.stream().mapToLong(Section::size).sum(), 14),
                out -> {
                    for (byte[] part : parts) {
                        out.write(MemorySegment.ofArray(part));
                    }
                });
        try (WorkerPool workers = new WorkerPool(3);
                Region scratch = new Region(Budget.of(1 << 20));
                SectionWriter out = new SectionWriter(folder.resolve("sections"), 14, workers)) {
            out.writeEarly(List.of(Section.of(new byte[100]), body.get(1)), scratch);
            assertThat(scratch.budget().used())
                    .as("the checksums of the early blocks")
                    .isPositive();
            out.finish(body);
        }
        assertThat(Files.mismatch(folder.resolve("stream"), folder.resolve("sections")))
                .isEqualTo(-1);
    }
}
