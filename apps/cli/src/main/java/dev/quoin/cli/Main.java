package dev.quoin.cli;

import dev.quoin.cli.commands.Subcommand;
import dev.quoin.cli.terminal.ErrorMessages;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Quoin;
import dev.quoin.core.UnknownVertexException;
import dev.quoin.memory.Preloading;
import dev.quoin.partitioner.text.BadInputException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** Parses the command line, runs the command, and turns every failure into one message and an exit status. */
@Command(
        name = "quoin",
        description = "Graph analytics on one machine.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {"", "'quoin COMMAND --help' lists a command's options."})
public final class Main {
    private static final int FAILED = 1;
    private static final int WRONG_USAGE = 2;

    /** On a store, these commands allocate no large array. */
    private static final Set<String> LOOK_UPS = Set.of("info", "neighbours");

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = "--debug",
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show the stack trace of a failure.")
    boolean debug;

    @Option(
            names = {"-V", "--version"},
            description = "Show the version and the kernel path.")
    boolean version;

    private Main() {}

    public static void main(String[] args) {

        Thread _ = startPreloading(args);
        int status = run(Terminal.ofProcess(), args);
        // System.exit first looks for a logger in every jar, which takes a tenth of a short run.
        if (status != 0 || hasOtherThreadToWaitFor()) {
            System.exit(status);
        }
    }

    /** Returns whether a library has left a thread that would keep the JVM running. */
    private static boolean hasOtherThreadToWaitFor() {
        Thread[] threads = new Thread[Thread.activeCount() + 1];
        int count = Thread.enumerate(threads);
        int waitedFor = 0;
        for (int i = 0; i < count; i++) {
            waitedFor += threads[i].isDaemon() ? 0 : 1;
        }
        return waitedFor > 1;
    }

    /** Sets up on a second core what most commands need, while the first parses the arguments. */
    static Thread startPreloading(String... args) {
        return Thread.ofPlatform().daemon().name("quoin-preloading").start(() -> {
            Preloading.ofArrays();
            if (args.length > 1 && !LOOK_UPS.contains(args[0])) {
                Preloading.ofLargeArrays();
            }
            String _ = Formatting.number(0.5);
        });
    }

    /** Runs one command line and returns its exit status. */
    static int run(Terminal terminal, String... args) {
        Main main = new Main();
        try {
            return runPlain(args, terminal)
                    ? 0
                    : main.dispatch(main.parser(args).parseArgs(args), terminal);
        } catch (ParameterException e) {
            terminal.note(ErrorMessages.usage(e));
            return WRONG_USAGE;
        } catch (IOException | RuntimeException | OutOfMemoryError | InternalError e) {
            if (!ErrorMessages.isClosedPipe(e)) {
                terminal.note(ErrorMessages.explain(e));
            }
            if (main.debug) {
                e.printStackTrace(terminal.err());
            }
            return FAILED;
        }
    }

    /**
     * Runs a command line that needs no help and has no error of usage, if {@link QuickParser} can read it. Returns
     * whether it did.
     */
    private static boolean runPlain(String[] args, Terminal terminal) throws IOException {
        if (args.length == 1 && args[0].equals("--version")) {
            printVersion(terminal);
            return true;
        }
        Supplier<Subcommand> known = args.length == 0 ? null : Commands.all().get(args[0]);
        Subcommand command = known == null ? null : known.get();
        if (command == null || !QuickParser.parse(command, args)) {
            return false;
        }
        try {
            command.check();
        } catch (IllegalArgumentException wrongUsage) {
            return false;
        }
        run(command, List.of(args)::contains, terminal);
        return true;
    }

    private static void printVersion(Terminal terminal) throws IOException {
        terminal.print("quoin " + Quoin.version() + "\n" + Formatting.pairs(Quoin.machine()));
    }

    private static void run(Subcommand command, Predicate<String> hasOption, Terminal terminal) throws IOException {
        try {
            command.run(terminal);
        } catch (UnknownVertexException e) {
            boolean filtered = hasOption.test("--vertex-where") || hasOption.test("--largest-component");
            throw filtered
                    ? new UnknownVertexException(
                            e.id(),
                            "the graph has no vertex with the id " + BadInputException.quote(e.id())
                                    + " that passes the filter")
                    : e;
        }
    }

    private int dispatch(CommandLine.ParseResult parsed, Terminal terminal) throws IOException {
        CommandLine.ParseResult chosen = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
        CommandLine command = chosen.commandSpec().commandLine();
        if (parsed.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
            terminal.print(command.getUsageMessage());
        } else if (version) {
            printVersion(terminal);
        } else if (command.getCommand() instanceof Subcommand subcommand) {
            try {
                subcommand.check();
            } catch (IllegalArgumentException e) {
                throw new ParameterException(command, e.getMessage());
            }
            run(subcommand, chosen::hasMatchedOption, terminal);
        } else {
            terminal.err().print(command.getUsageMessage());
            return WRONG_USAGE;
        }
        return 0;
    }

    /** Returns a parser in which every subcommand is registered. */
    static CommandLine parserOfAll() {
        return new Main().parser(new String[0]);
    }

    private CommandLine parser(String[] args) {
        Map<String, Supplier<Subcommand>> commands = Commands.all();
        // Reflecting on a command takes milliseconds, so if the arguments name one, only that one is registered.
        if (args.length > 0 && commands.containsKey(args[0])) {
            commands.keySet().retainAll(Set.of(args[0]));
        }
        CommandLine parser = new CommandLine(this);
        commands.forEach((name, subcommand) -> parser.addSubcommand(name, subcommand.get()));
        parser.getHelpSectionMap().put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING, _ -> "");
        parser.getHelpSectionMap().put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST, Commands::describe);
        // Ids and file names may start with @, so picocli must not expand them as argument files.
        return parser.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(28)
                .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
    }
}
