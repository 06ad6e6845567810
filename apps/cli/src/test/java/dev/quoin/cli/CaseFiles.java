package dev.quoin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Runs commands on the files in {@code cases}, and on small ones that a test writes. */
record CaseFiles(Path scratch) {
    static final Path FOLDER = Shell.ROOT.resolve("apps/cli/src/test/resources/cases");

    /** A word that starts with @ names a fixture, or else a file in the scratch folder. */
    Outcome run(String command) {
        return Outcome.run(
                "",
                Pattern.compile("(?<= )@([\\w./-]+\\.\\w+)")
                        .matcher(command)
                        .replaceAll(name -> Matcher.quoteReplacement(
                                (Files.exists(FOLDER.resolve(name.group(1))) ? FOLDER : scratch)
                                        .resolve(name.group(1))
                                        .toString())));
    }

    /** Writes files that are given as "name: text", with " // " between them. In a text, " / " ends a line. */
    void write(String files) throws IOException {
        for (String file : files == null ? List.<String>of() : List.of(files.split(" // ", -1))) {
            String[] parts = file.split(": ", 2);
            Files.writeString(scratch.resolve(parts[0]), parts[1].replace(" / ", "\n") + "\n");
        }
    }

    /** Returns the rows below the header, sorted and with spaces between them. */
    static String rows(Outcome outcome) {
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return outcome.out().lines().skip(1).sorted().collect(Collectors.joining(" "));
    }
}
