package dev.quoin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quoin.cli.terminal.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;

/** What a command left behind, when it was run in this JVM. */
record Outcome(int status, String out, String err) {
    /** " / " in the input stands for a line end. Double quotes in the command hold an argument together. */
    static Outcome run(String input, String command) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(
                new ByteArrayInputStream(input.replace(" / ", "\n").getBytes(UTF_8)),
                out,
                new PrintStream(err, true, UTF_8),
                false);
        String[] arguments = Arrays.stream(command.split(" (?=([^\"]*\"[^\"]*\")*[^\"]*$)", -1))
                .map(argument -> argument.replaceAll("^\"(.*)\"$", "$1"))
                .toArray(String[]::new);
        int status = Main.run(terminal, arguments);
        return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
    }
}
