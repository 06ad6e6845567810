package dev.quoin.cli.commands;

import dev.quoin.cli.options.GraphInput;
import dev.quoin.cli.terminal.ErrorMessages;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Graph;
import dev.quoin.core.Result;
import dev.quoin.core.export.ExportAssembler;
import dev.quoin.formats.writers.OutputTable;
import dev.quoin.partitioner.columns.ValueType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options that name several algorithms to run on one graph. Each is parsed as its own command would be. */
public final class AlgorithmList {
    /** These concern the whole job, and so cannot be set for one algorithm. */
    private static final Set<String> JOB_OPTIONS =
            Set.of("--output", "--top", "--with", "--exact-ids", "--trials", "--stats");

    /**
     * The algorithms that need their arrays in memory, by ascending need. The last run first, so that a refusal comes
     * before any work.
     */
    private static final List<String> BY_MEMORY =
            List.of("cdlp", "kcore", "triangles", "lcc", "hits", "closeness", "scc", "leiden", "betweenness");

    @Option(
            names = "--algorithms",
            order = 0,
            split = ",",
            paramLabel = "NAME",
            description = "The algorithms, by the names of their commands, such as pagerank,wcc,kcore,degrees.")
    List<String> names = new ArrayList<>();

    @Option(
            names = "--set",
            order = 0,
            paramLabel = "NAME.OPTION=VALUE",
            description = "An option of one algorithm, such as pagerank.damping=0.9 or betweenness.weighted.")
    List<String> settings = new ArrayList<>();

    private final Map<String, Supplier<Subcommand>> commands;
    private final List<AlgorithmCommand<?>> parsed = new ArrayList<>();

    public AlgorithmList(Map<String, Supplier<Subcommand>> commands) {
        this.commands = commands;
    }

    /** Creates the list of one algorithm that another option has named, with the values of {@code --set}. */
    public AlgorithmList(Map<String, Supplier<Subcommand>> commands, String name, List<String> settings) {
        this(commands);
        names.add(name);
        this.settings.addAll(settings);
    }

    public boolean isEmpty() {
        return names.isEmpty();
    }

    /** Parses and checks each algorithm's options. */
    public void check() {
        names.replaceAll(String::strip);
        for (String setting : settings) {
            if (names.stream().noneMatch(name -> setting.startsWith(name + "."))) {
                throw new IllegalArgumentException(
                        "--set " + setting + " names no algorithm that runs; write it as in pagerank.damping=0.9");
            }
        }
        names.forEach(name -> parsed.add(parse(name)));
    }

    /** Returns the files of a graph, and the others that the algorithms will read. */
    public List<Path> filesWith(GraphInput input) {
        return Stream.concat(input.files().stream(), parsed.stream().flatMap(command -> command.otherInputs().stream()))
                .toList();
    }

    /** Returns the vertex columns that the algorithms will read. */
    public List<String> vertexColumns() {
        return parsed.stream()
                .flatMap(command -> command.vertexColumns().stream())
                .toList();
    }

    /**
     * Says whose column is which, if some had to be renamed. {@code before} and {@code after} are the vertex columns
     * around the results.
     */
    public void noteRenamedColumns(List<Result> results, List<String> before, List<String> after, Terminal terminal) {
        List<String> given = new ArrayList<>(List.of("vertex"));
        List<String> owners = new ArrayList<>(List.of("the ids"));
        BiConsumer<List<String>, String> add = (columns, owner) -> {
            given.addAll(columns);
            owners.addAll(Collections.nCopies(columns.size(), owner));
        };
        add.accept(before, "the vertices");
        IntStream.range(0, results.size())
                .forEach(place -> add.accept(ExportAssembler.columnNames(results.get(place)), names.get(place)));
        add.accept(after, "the vertices");
        List<String> written = OutputTable.withDistinctNames(given.stream()
                        .map(name -> new OutputTable.Field(name, ValueType.TEXT))
                        .toList())
                .stream()
                .map(OutputTable.Field::name)
                .toList();
        String clashes = IntStream.range(0, given.size())
                .filter(place -> given.stream()
                                .filter(given.get(place)::equalsIgnoreCase)
                                .count()
                        > 1)
                .mapToObj(place -> written.get(place) + " is from " + owners.get(place))
                .collect(Collectors.joining(", "));
        if (!clashes.isEmpty()) {
            terminal.note("note: the column " + clashes);
        }
    }

    /**
     * Runs the algorithms, and returns their results in the order of their names. Closing the graph closes the results.
     */
    public List<Result> run(Graph graph, Terminal terminal) throws IOException {
        Map<Integer, Result> results = new TreeMap<>();
        for (int place : IntStream.range(0, parsed.size())
                .boxed()
                .sorted(Comparator.comparingInt(at -> -BY_MEMORY.indexOf(names.get(at))))
                .toList()) {
            parsed.get(place).noteUnusedWeights(graph, "--set " + names.get(place) + ".weighted", terminal);
            results.put(place, parsed.get(place).runOn(graph, terminal));
        }
        return List.copyOf(results.values());
    }

    private AlgorithmCommand<?> parse(String name) {
        Supplier<Subcommand> known = commands.get(name);
        if (known == null || !(known.get() instanceof AlgorithmCommand<?> command) || !command.hasRowForEachVertex()) {
            throw new IllegalArgumentException("'" + name + "' is no algorithm with a value for each vertex; those are "
                    + commands.entrySet().stream()
                            .filter(entry -> entry.getValue().get() instanceof AlgorithmCommand<?> other
                                    && other.hasRowForEachVertex())
                            .map(Map.Entry::getKey)
                            .collect(Collectors.joining(", "))
                    + ErrorMessages.otherName(name));
        }
        List<String> options = settings.stream()
                .filter(setting -> setting.startsWith(name + "."))
                .map(setting -> "--" + setting.substring(name.length() + 1))
                .toList();
        CommandLine parser = new CommandLine(command)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false);
        try {
            for (CommandLine.Model.OptionSpec option : parser.parseArgs(
                            Stream.concat(options.stream(), Stream.of("-")).toArray(String[]::new))
                    .matchedOptions()) {
                if (JOB_OPTIONS.contains(option.longestName())
                        || Objects.requireNonNull(
                                                parser.getCommandSpec().mixins().get("input"))
                                        .findOption(option.longestName())
                                != null) {
                    throw new IllegalArgumentException(
                            option.longestName() + " is not an option of " + name + " alone");
                }
            }
        } catch (CommandLine.ParameterException e) {
            throw new IllegalArgumentException(
                    name + ": " + e.getMessage() + "; an option is given as --set " + name + ".OPTION=VALUE", e);
        }
        command.check();
        if (!command.hasRowForEachVertex()) {
            throw new IllegalArgumentException("with these options, " + name + " has no value for each vertex");
        }
        return command;
    }
}
