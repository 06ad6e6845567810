package dev.quoin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** The quick parser against picocli, for every option of every command. */
class QuickParserTest {
    private static final CommandLine PICOCLI = Main.parserOfAll();
    private static final List<String> VALUES = List.of(
            "7", "-", "0.5", "Both", "single", "a b", "-3", "", "--threads", "${sys:user.dir}", "0x10", "\"q\"");

    static Set<String> commands() {
        return Commands.all().keySet();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void whatItAcceptsPicocliReadsAlike(String name) throws IOException {
        CommandLine parser = PICOCLI.getSubcommands().get(name);
        List<CommandLine.Model.OptionSpec> options = parser.getCommandSpec().options();
        for (CommandLine.Model.OptionSpec option : options) {
            for (String value : VALUES) {
                List<String> args = new ArrayList<>(List.of(name, "graph.csv", option.shortestName(), value));
                options.stream()
                        .filter(other -> other.required() && !other.equals(option))
                        .forEach(other -> args.addAll(List.of(other.longestName(), "1")));
                Object quick = Commands.all().get(name).get();
                if (QuickParser.parse(quick, args.toArray(String[]::new))) {
                    PICOCLI.parseArgs(args.toArray(String[]::new));
                    assertThat(state(quick)).as(args.toString()).isEqualTo(state(parser.getCommand()));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "neighbours g.quoin --source 5 --direction both -o -, true",
        "pagerank a.txt b.txt --undirected --tolerance 1e-4, true",
        "neighbours g.quoin, false",
        "neighbours --source 5, false",
        "neighbours g.quoin --source, false",
        "neighbours g.quoin --source 5 --source 6, false",
        "pagerank a.txt --help, false",
        "generate mesh, false"
    })
    void itTakesPlainLinesOnly(String line, boolean plain) throws IOException {
        String[] args = line.split(" ", -1);

        assertThat(QuickParser.parse(Commands.all().get(args[0]).get(), args)).isEqualTo(plain);
    }

    /** Returns the values of all fields of a command and of its mixins that hold an option or a parameter. */
    private static List<Object> state(Object command) {
        return Stream.<Class<?>>iterate(command.getClass(), Objects::nonNull, Class::getSuperclass)
                .flatMap(type -> Stream.of(type.getDeclaredFields()))
                .filter(field -> field.getAnnotations().length > 0)
                .map(field -> {
                    try {
                        field.setAccessible(true);
                        return field.isAnnotationPresent(CommandLine.Mixin.class)
                                ? state(field.get(command))
                                : field.get(command);
                    } catch (IllegalAccessException e) {
                        throw new LinkageError(e.getMessage(), e);
                    }
                })
                .toList();
    }
}
