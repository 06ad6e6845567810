package dev.quoin.memory.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.memory.Budget;
import dev.quoin.memory.Mappings;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WholeFileTest {
    @TempDir
    Path folder;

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
        int size = 3 * CheckedFile.PIECE + 5;
        CheckedWriter.write(path, out -> out.write(MemorySegment.ofArray(new byte[size])));
        byte[] bytes = Files.readAllBytes(path);
        bytes[2 * CheckedFile.PIECE] = 1;
        Section section = new CheckedFile(
                        MemorySegment.ofArray(bytes), size, new Mappings(Budget.of(1)), IllegalStateException::new)
                .section(0, size);
        section.check(0, 2L * CheckedFile.PIECE);
        section.check(3L * CheckedFile.PIECE, size);
        assertThatThrownBy(() -> section.check(0, 2L * CheckedFile.PIECE + 1)).hasMessageContaining("checksum");
        assertThatThrownBy(section::whole).hasMessageContaining("checksum");
    }
}
