package dev.quoin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands of the manual's worked jobs write the tables that it shows. */
class WorkedJobsTest {
    @TempDir
    Path folder;

    @Test
    void eachBlockOfCommandsEndsWithTheTableBelowIt() throws IOException {
        List<MatchResult> steps = Pattern.compile("(?s)```sh\n(.*?)```\\s+```csv\n(.*?)```")
                .matcher(Files.readString(Shell.ROOT.resolve("docs/worked-jobs.md")))
                .results()
                .toList();
        assertThat(steps).hasSize(5);
        for (MatchResult step : steps) {
            List<Outcome> outcomes = step.group(1)
                    .lines()
                    .map(line -> line.substring("./quoin ".length())
                            .replace("examples/", Shell.ROOT + "/examples/")
                            .replaceAll("\\w+\\.quoin", Matcher.quoteReplacement(folder + "/") + "$0"))
                    .map(command -> Outcome.run("", command))
                    .toList();
            assertThat(outcomes).allMatch(outcome -> outcome.status() == 0);
            assertThat(outcomes.getLast().out()).isEqualTo(step.group(2));
        }
    }
}
